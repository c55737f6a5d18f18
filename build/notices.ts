import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

export const NOTICES = 'NOTICES.txt';

/** The copyright holders of ISC-licensed packages that are published without their licence file. */
const ISC_HOLDERS: Record<string, string[] | undefined> = {
  saxes: ['Contributors', 'Isaac Z. Schlueter and Contributors (for sax, from which saxes was forked)'],
};

/** Gives a text to each notice that Vite left as a bare heading. One that it cannot mend fails the build. */
export function completeNotices(): Plugin {
  return {
    name: 'complete-notices',
    writeBundle({ dir = '' }, bundle) {
      const path = join(dir, NOTICES);
      if (NOTICES in bundle) writeFileSync(path, withEveryText(readFileSync(path, 'utf8')));
    },
  };
}

export function withEveryText(notices: string): string {
  return notices.replace(/^## (\S+) - \d.*$(?=\s*(?:^## \S+ - \d|(?![^])))/gm, (heading, name: string) => {
    const holders = ISC_HOLDERS[name];
    if (!holders) throw new Error(`${name} is bundled, but has no licence text. Give it one in build/notices.ts.`);
    return [heading, 'The ISC License', holders.map((holder) => `Copyright (c) ${holder}`).join('\n'), iscTerms()].join(
      '\n\n',
    );
  });
}

/** The terms are the same for every package under this licence, and d3-scale is one. */
function iscTerms(): string {
  const licence = readFileSync(join(import.meta.dirname, '../node_modules/d3-scale/LICENSE'), 'utf8');
  return licence.slice(licence.indexOf('Permission to use')).trim();
}
