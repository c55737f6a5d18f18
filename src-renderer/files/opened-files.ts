// Which project each .tautline file became, or was exported from. The renderer never has a path, so a file is known by
// its content, and a changed one by its name.
import { z } from 'zod';
import type { FileData } from '../../src-shared/api/files.ts';
import type { ProjectSummary } from '../../src-shared/api/projects.ts';
import { host } from '../host/index.ts';
import { call } from '../state/api.ts';

const PREFERENCE = 'openedFiles';
/** With names as long as file systems allow, this many still fit in one preference. */
const KEPT = 200;

const linkSchema = z.object({
  name: z.string(),
  digest: z.string(),
  project: z.int(),
  how: z.enum(['opened', 'exported']).default('opened'),
});
type Link = z.infer<typeof linkSchema>;

export interface EarlierOpening {
  project: ProjectSummary;
  how: Link['how'];
  /** False if it only had the same name. */
  isSameContent: boolean;
}

/** Null if the file is new here, or its project has since been removed for good. */
export async function earlierOpening(file: FileData): Promise<EarlierOpening | null> {
  const [links, digest, projects] = await Promise.all([loadLinks(), digestOf(file), call('projects.list', {})]);
  const openings = links
    .filter((link) => link.digest === digest || link.name === file.name)
    .flatMap((link) =>
      projects
        .filter(({ id }) => id === link.project)
        .map((project) => ({ project, how: link.how, isSameContent: link.digest === digest })),
    );
  const rank = ({ project, isSameContent }: EarlierOpening) =>
    (isSameContent ? 0 : 2) + (project.state === 'deleted' ? 1 : 0);
  return openings.sort((a, b) => rank(a) - rank(b))[0] ?? null;
}

/** A link that cannot be kept is not worth an error: the file would only open as a new project again. */
export async function rememberFile(file: FileData, project: number, how: Link['how']): Promise<void> {
  const links = [{ name: file.name, digest: await digestOf(file), project, how }, ...(await loadLinks())];
  await host.call('preferences.set', { key: PREFERENCE, value: JSON.stringify(links.slice(0, KEPT)) });
}

/** The latest first. */
function loadLinks(): Promise<Link[]> {
  return call('preferences.get', {})
    .then((stored) => z.array(linkSchema).parse(JSON.parse(stored[PREFERENCE] ?? '[]')))
    .catch(() => []);
}

async function digestOf({ base64 }: FileData): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(base64));
  return btoa(String.fromCharCode(...new Uint8Array(digest)));
}
