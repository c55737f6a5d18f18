import { EXPORT_FORMATS, type FileData, type fileCalls, type ImportChoices } from '../../src-shared/api/files.ts';
import type { Project } from '../../src-shared/model/project.ts';
import { previewOf } from '../formats/preview.ts';
import { projectOf } from '../formats/read-project.ts';
import { warningText, type ReadOptions } from '../formats/reader.ts';
import { withSource } from '../formats/refresh/source.ts';
import { asResource, type PeopleFile } from '../formats/team.ts';
import { writeProject } from '../formats/write-project.ts';
import { buildPlan } from '../planning/build-plan.ts';
import { progressOfPlan } from '../tracking/forecast.ts';
import type { CallHandlers, Services } from './handlers.ts';
import { withFirstOrder, withPeople } from './planner.ts';
import { inputOf, type StagedFiles } from './staged-files.ts';

export function fileHandlers(
  { projects, waitingFiles }: Services,
  staged: StagedFiles,
): CallHandlers<typeof fileCalls> {
  return {
    async 'files.preview'({ file, choices = {}, into }) {
      const entry = await staged.open(file, choices.encoding);
      const options = await optionsOf(choices, into === undefined ? undefined : projects.open(into).project);
      const preview = await previewOf(entry.opened, options, async (read) => {
        const project = await firstPlanned(read.project);
        if (into === undefined) entry.shown = { choices: JSON.stringify(choices), read: { ...read, project } };
        return buildPlan(project, 'active', progressOfPlan(project));
      });
      return { ...preview, staged: staged.keep(file, entry) };
    },
    async 'files.import'({ file, choices = {} }) {
      const { opened, shown } = await staged.open(file, choices.encoding);
      const options = await optionsOf(choices);
      const read = shown?.choices === JSON.stringify(choices) ? shown.read : projectOf(opened, options);
      const snapshot = projects.add(await firstPlanned(withSource(opened, options, read)));
      return { snapshot, warnings: read.warnings.map(warningText) };
    },
    async 'files.readPasted'({ file, choices = {}, into }) {
      const { opened } = await staged.open(file, choices.encoding);
      const { project, outside = [] } = projectOf(opened, await optionsOf(choices, projects.open(into).project));
      return { tasks: project.tasks, resources: project.resources, outside: [...outside] };
    },
    async 'files.readPeople'({ file, choices }) {
      const { people, warnings } = await readPeopleFile(file, choices);
      return { resources: people.map((person) => asResource(person)), warnings: warnings.map(warningText) };
    },
    'files.discard'({ staged: number }) {
      staged.discard(number);
      return null;
    },
    async 'files.export'({ id, format }) {
      const opened = projects.open(id);
      // A committed project is written with its forecast and its promise, whatever its plan's buffer.
      const { project, plan } = opened.tracking ? opened : await projects.sized(id);
      const { content, warnings } = await writeProject(project, plan, format);
      const name = `${fileNameOf(project.name)}.${EXPORT_FORMATS[format].ending}`;
      return { file: { name, base64: Buffer.from(content).toString('base64') }, warnings };
    },
    'files.takeWaiting': () => waitingFiles.splice(0),
  };
}

async function readPeopleFile(file: FileData, choices: ImportChoices = {}): Promise<PeopleFile> {
  return (await import('../formats/people-file.ts')).readPeople(inputOf(file), choices);
}

async function optionsOf({ people, ...choices }: ImportChoices, into?: Project): Promise<ReadOptions> {
  return { ...choices, into, standIns: !into, team: people && (await readPeopleFile(people, choices)) };
}

/** A project with one task, or with its own order, is not searched, and may still have people to choose. */
async function firstPlanned(project: Project): Promise<Project> {
  return withPeople(await withFirstOrder(project)).project;
}

/** Without what some file system forbids. */
function fileNameOf(name: string): string {
  return (
    name
      .replace(/[\p{Cc}<>:"/\\|?*]+/gu, ' ')
      .replace(/^[\s.]+/, '')
      .slice(0, 80)
      .toWellFormed()
      .trim() || 'Project'
  );
}
