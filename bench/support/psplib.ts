import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { readProject } from '../../src-main/formats/read-project.ts';
import { buildPlan } from '../../src-main/planning/build-plan.ts';
import { compile } from '../../src-main/planning/compile.ts';
import { searchOrder, type SearchOptions } from '../../src-main/planning/search-order.ts';
import { earlySchedule } from '../../src-main/solver/problem/critical-path.ts';
import type { Project, Settings } from '../../src-shared/model/project.ts';

const SETS = ['j30', 'j60', 'j90', 'j120'];
export const SET_TITLES = SETS.map((set) => set.toUpperCase());

/** Times are working minutes. */
export interface Instance {
  name: string;
  project: Project;
  criticalPath: number;
  /** NaN if the folder's best-known.csv does not list it. */
  bestKnown: number;
}

/** Every `step`th file of a set, in the order of their numbers. Empty if the folder lacks the set. */
export async function readSet(folder: string, set: string, step = 1): Promise<Instance[]> {
  if (!existsSync(join(folder, set))) return [];
  const known = bestKnownIn(folder);
  const files = readdirSync(join(folder, set))
    .filter((file) => /\.(sm|rcp)$/.test(file))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .filter((_, place) => place % step === 0);
  return Promise.all(
    files.map(async (file) => {
      const { project } = await readProject({ name: file, bytes: readFileSync(join(folder, set, file)) });
      const { problem, tick } = compile(project);
      const { name } = parse(file);
      const bestKnown = (known.get(name) ?? NaN) * project.calendar.minutesPerDay;
      return { name, project, criticalPath: earlySchedule(problem).makespan * tick, bestKnown };
    }),
  );
}

/** The four sets. Says why and gives null if one is missing. */
export async function readSets(folder: string | undefined, step: number): Promise<Instance[][] | null> {
  const sets = folder ? await Promise.all(SETS.map((set) => readSet(folder, set, step))) : [[]];
  if (sets.every(({ length }) => length > 0)) return sets;
  console.log(`\nSkipped the PSPLIB files: give --psplib a folder with ${SETS.join(', ')} in it.`);
  return null;
}

/** What `tautline plan` does with these settings. */
export async function solve(given: Project, settings: Partial<Settings>, options: SearchOptions) {
  const project = { ...given, settings: { ...given.settings, ...settings } };
  const found = await searchOrder(project, options);
  const { makespan, projectBuffer, reference } = buildPlan({ ...project, order: found.order });
  return { ...found, makespan, total: makespan + projectBuffer, reference };
}

/** The mean percentage over the critical path for the makespan objective, and otherwise over the reference. */
export async function meanExcess(
  set: Instance[],
  settings: Partial<Settings>,
  options: SearchOptions,
): Promise<number> {
  const excesses: number[] = [];
  for (const { project, criticalPath } of set) {
    const { makespan, total, reference } = await solve(project, settings, options);
    excesses.push(
      settings.objective === 'makespan' ? percentOver(makespan, criticalPath) : percentOver(total, reference),
    );
  }
  return mean(excesses);
}

/** `meanExcess` for one set after another. */
export async function meanExcesses(sets: Instance[][], settings: Partial<Settings>, options: SearchOptions) {
  const means: number[] = [];
  for (const set of sets) means.push(await meanExcess(set, settings, options));
  return means;
}

export function percentOver(value: number, base: number): number {
  return 100 * (value / base - 1);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

export function twoPlaces(value: number): string {
  return Number.isNaN(value) ? '' : value.toFixed(2);
}

/** The columns are set, instance, lower bound and best known makespan. */
function bestKnownIn(folder: string): Map<string, number> {
  const path = join(folder, 'best-known.csv');
  const rows = existsSync(path) ? readFileSync(path, 'utf8').trim().split(/\r?\n/).slice(1) : [];
  return new Map(rows.map((row) => row.split(',')).map(([, name, , makespan]) => [name, Number(makespan)]));
}
