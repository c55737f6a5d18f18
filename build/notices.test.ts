import { expect, test } from 'vitest';
import { withEveryText } from './notices.ts';

const WHOLE = '## zod - 4.6.7 (MIT)\n\nMIT License\n\n## Terms\n\nText\n';

test('a notice with no text fails the build, wherever it stands', () => {
  const bare = '## other - 1.0.0 (MIT)\n';
  expect(withEveryText(WHOLE)).toBe(WHOLE);
  for (const notices of [`${bare}\n${WHOLE}`, `${WHOLE}\n${bare}`]) {
    expect(() => withEveryText(notices)).toThrow('other is bundled, but has no licence text');
  }
});
