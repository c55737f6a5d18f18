import { z } from 'zod';
import type { Holiday } from '../model/project.ts';
import { call } from './contract.ts';

export interface Place {
  code: string;
  name: string;
}

export interface PublicHoliday extends Holiday {
  /** By law; a day on which banks and most offices close; or one that some employers give. */
  kind: 'public' | 'bank' | 'optional';
}

const country = z.string().max(8);

export const holidayCalls = {
  'holidays.countries': call<Place[]>()(z.object({})),
  'holidays.regions': call<Place[]>()(z.object({ country })),
  /** Without a region, only the days that the whole country keeps. */
  'holidays.list': call<PublicHoliday[]>()(
    z.object({
      country,
      region: z.string().max(40).optional(),
      fromYear: z.int().min(1900).max(2999),
      years: z.int().min(1).max(50),
      withOptional: z.boolean().optional(),
    }),
  ),
};
