import { z } from 'zod';
import type { App } from '../../app/app.ts';
import { placementSchema } from './placement.ts';

/** The renderer sets the first two. A value that is missing or damaged falls back to its default. */
const schema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  lastProject: z.int().catch(0),
  recentProjects: z.array(z.int()).catch([]),
  window: placementSchema.nullable().catch(null),
  allowNoSandbox: z.boolean().catch(false),
});
type Values = z.infer<typeof schema>;

/** The workspace's preferences that the desktop acts on. */
export class Preferences {
  values = schema.parse({});
  readonly #core: App;

  private constructor(core: App) {
    this.#core = core;
  }

  static async load(core: App): Promise<Preferences> {
    const preferences = new Preferences(core);
    await preferences.refresh();
    return preferences;
  }

  async refresh(): Promise<void> {
    const reply = await this.#core.call('preferences.get', {});
    if (!reply.ok) return;
    const entries = Object.entries(reply.value as Record<string, string>);
    this.values = schema.parse(Object.fromEntries(entries.map(([key, text]) => [key, parseJson(text)])));
  }

  /** A failure is not worth an error: the next edit reports a failing workspace. */
  set<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    this.values[key] = value;
    void this.#core.call('preferences.set', { key, value: JSON.stringify(value) });
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
