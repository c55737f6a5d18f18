import { workspace } from '../state/workspace.svelte.ts';

export const SAMPLES = [
  {
    label: 'Software release',
    text: 'A small team’s plan, with roles, a part-timer and a deadline.',
    run: () => workspace.createSample('software'),
  },
  {
    label: 'Project under way',
    text: 'The same release, halfway through, with its history.',
    run: () => workspace.createSample('underway'),
  },
  {
    label: 'Benchmark project',
    text: 'A small scheduling problem in the PSPLIB format.',
    run: () => workspace.createSample('psplib'),
  },
];
