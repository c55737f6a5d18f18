import type { Page } from '@playwright/test';
import { htmlReport } from '../src-main/formats/html.ts';
import { buildPlan } from '../src-main/planning/build-plan.ts';
import { START } from '../src-main/planning/testing/projects.ts';
import { commit } from '../src-main/tracking/commit.ts';
import type { Project } from '../src-shared/model/project.ts';
import { AWKWARD_NAMES, awkwardProject, longNamedProject } from '../src-shared/report/testing/projects.ts';
import { expectUsable } from './support/accessibility.ts';
import { expect, test, type App, type HostOption } from './support/fixtures.ts';
import { readPdf, squeezed } from './support/pdf.ts';
import { openSample } from './support/plan-page.ts';

const A4_LANDSCAPE = [842, 595];

const dialog = (page: Page) => page.getByRole('dialog', { name: 'Print' });
const choice = (page: Page, name: string) => dialog(page).getByRole('combobox', { name });

async function openPreview(page: Page) {
  await page.keyboard.press('ControlOrMeta+p');
  await expect(page.locator('[data-page="1"]')).toBeVisible();
}

/** Prints the preview, and checks what holds for every document. */
async function printed(app: App, host: HostOption['host']) {
  const { page } = app;
  const status = dialog(page).getByRole('status');
  await expect(status).toHaveText(/^\s*\d+ pages?/);
  const count = parseInt(await status.innerText());
  const save = () => page.getByRole('button', { name: 'Save as PDF…' }).click();
  const bytes = host === 'electron' ? (await app.savedFile(save)).bytes : await page.pdf({ preferCSSPageSize: true });
  const pages = await readPdf(bytes);
  expect(pages).toHaveLength(count);
  pages.forEach(({ text, smallestType }, index) => {
    expect(text).toContain(`Page${index + 1}of${count}`);
    expect(text).not.toMatch(/SaveasPDF|Orientation/);
    expect(smallestType).toBeGreaterThan(6.99);
  });
  expect(bytes.includes('/Subtype /Image'), 'the PDF holds a bitmap').toBe(false);
  return pages;
}

function csvOf({ tasks, resources }: Project): Buffer {
  const lines = tasks.map(({ id, name, estimate, links, assignments }) => {
    const person = resources.find((resource) => resource.id === assignments[0].resource)!;
    return `${id},"${name}",${estimate}m,${links[0]?.task ?? ''},${person.name}`;
  });
  return Buffer.from(['ID,Name,Estimate,Predecessors,Resources', ...lines].join('\n'));
}

test('schedules of 1, 150 and 1,000 tasks print every name in full, on the pages previewed', async ({ app, host }) => {
  const { page } = app;
  await page.emulateMedia({ colorScheme: 'dark' });
  for (const count of [1, 150, 1000]) {
    const project = longNamedProject(count);
    await app.openFile(csvOf(project), `Depot${count}.csv`);
    await expect(page.getByRole('heading', { name: `Depot${count}`, level: 1 })).toBeVisible();
    await openPreview(page);
    expect(await page.locator('[data-page]').count()).toBeLessThan(4);

    const pages = await printed(app, host);
    const names = project.tasks.map(({ name }) => squeezed(name));
    expect(names.filter((name) => !pages.some(({ text }) => text.includes(name)))).toEqual([]);
    for (const { text, size } of pages) {
      expect(size).toEqual(A4_LANDSCAPE);
      expect(text).toMatch(RegExp(`^ScheduleDepot${count}.*#Task.*20\\d\\d.*\\(lot\\d+\\)`));
    }
    if (count === 150) expect(buildPlan(project).finishDate > '2029-03-01', 'it lasts two years').toBe(true);

    await dialog(page).getByRole('region', { name: 'Preview' }).press('End');
    await expect(page.locator(`[data-page="${pages.length}"]`)).toContainText('Project buffer');
    await page.keyboard.press('Escape');
    await expect(page.locator('#sheets')).toHaveCount(0);
  }
});

test('a tracked project prints all four documents, and the paper is remembered', async ({ app, host }) => {
  const { page } = app;
  await openSample(page, /Project under way/);
  await openPreview(page);
  await expect(choice(page, 'Document')).toHaveValue('status');
  await expect(choice(page, 'Paper')).toHaveValue('a4');
  await choice(page, 'Paper').selectOption('Letter');
  const [status, ...more] = await printed(app, host);
  expect(more).toEqual([]);
  expect(status.size).toEqual([612, 792]);
  expect(status.text).toMatch(/Promise.*Forecast.*Feverchart.*Whatusedthebuffer.*Addawaitinglist.*Whatcomesnext/);

  await choice(page, 'Document').selectOption('Portfolio');
  await expect(page.locator('[data-page]')).toContainText('Driven by');
  // In Electron the button opens the system's own dialog, which a test cannot answer.
  if (host === 'browser') {
    await page.evaluate(
      () =>
        (window.print = () => void (document.body.dataset.printed = document.querySelector('#sheets')!.textContent)),
    );
    await page.getByRole('button', { name: 'Print…' }).click();
    await expect(page.locator('body')).toHaveAttribute('data-printed', /^Portfolio/);
  }
  expect((await printed(app, host))[0].text).toMatch(/^Portfolio1committedproject.*1\.Releaseunderway/);

  await choice(page, 'Document').selectOption('Work lists');
  await choice(page, 'Person').selectOption('Leo');
  expect((await printed(app, host)).map(({ text }) => text)).toEqual([expect.stringMatching(/Leo.*Addawaitinglist/)]);

  await choice(page, 'Document').selectOption('Schedule');
  await choice(page, 'Time scale').selectOption('days');
  await dialog(page).getByLabel('Baseline end').check();
  const tiles = await printed(app, host);
  expect(tiles.length).toBeGreaterThan(2);
  for (const { text } of tiles) expect(text).toMatch(/^Schedule·Leo.*Baselineend.*Addawaitinglist.*Statusdate/);
  expect(tiles[0].text).not.toContain('Writetheproductbrief');

  await dialog(page).getByLabel('From', { exact: true }).fill('2027-03-02');
  await dialog(page).getByLabel('To', { exact: true }).fill('2027-03-01');
  await expect(dialog(page).getByRole('status')).toContainText('is before the “From” date');
  await expect(dialog(page).getByRole('button', { name: 'Print…' })).toBeDisabled();

  await page.keyboard.press('Escape');
  await page.keyboard.press('Alt+1');
  await openPreview(page);
  await expect(choice(page, 'Paper')).toHaveValue('letter');
  await expect(choice(page, 'Time scale')).toHaveValue('days');
  await expect(choice(page, 'Person')).toHaveValue('');
  await expectUsable(page, 'Print');
});

test('the Gantt and the fever chart save as SVG and PNG', async ({ app }) => {
  const { page } = app;
  await openSample(page, /Project under way/);
  for (const [chart, keys, words] of [
    ['fever', 'Alt+3', 'Critical chain complete'],
    ['Gantt', 'Alt+1', 'Online booking is live'],
  ]) {
    await page.keyboard.press(keys);
    const save = (format: string) =>
      app.savedFile(async () => {
        await page.getByRole('button', { name: `Save the ${chart} chart as an image` }).click();
        await page.getByRole('menuitem', { name: `Save as ${format}` }).click();
        await expect(page.getByRole('menu')).toHaveCount(0);
      });
    const svg = await save('SVG');
    expect(svg.name).toMatch(RegExp(`^Release under way . ${chart} chart.svg$`, 'i'));
    expect(svg.bytes.toString()).toContain(`>${words}</text>`);
    const { bytes } = await save('PNG');
    expect(bytes.toString('latin1', 1, 4)).toBe('PNG');
    expect(bytes.readUInt32BE(16), 'its width').toBeGreaterThan(1500);
    expect(bytes.length, 'a blank picture would be far smaller').toBeGreaterThan(100_000);
  }
});

test('the HTML file prints by itself, and no text meets other text in a wide font', async ({ page, host }) => {
  test.skip(host === 'electron', 'The file is opened in a browser.');
  const project = commit(awkwardProject(), START);
  await page.setContent(htmlReport(project, buildPlan(project), { paper: 'a4' }));
  await expect(page).toHaveTitle(project.name);
  await expect(page.locator('script, [src], [href]')).toHaveCount(0);
  const pages = await readPdf(await page.pdf({ preferCSSPageSize: true }));
  expect(pages.map(({ size }) => size)).toEqual([A4_LANDSCAPE, A4_LANDSCAPE]);
  expect(pages[0].text).toMatch(/^Statusreport/);
  // Other scripts need fonts that a machine may lack.
  for (const index of [3, 5, 6, 7]) expect(pages[1].text).toContain(squeezed(AWKWARD_NAMES[index]));

  await page.addStyleTag({ content: 'svg { font-family: "DejaVu Sans", sans-serif }' });
  const collisions = await page.locator('.sheet').evaluateAll((sheets) =>
    sheets.flatMap((sheet) => {
      const texts = Array.from(sheet.querySelectorAll('text'), (text) => {
        const { x, width } = text.getBBox();
        return { left: x, right: x + width, y: Number(text.getAttribute('y')), words: text.textContent };
      });
      return texts.filter(
        (a) =>
          a.right > 820 ||
          texts.some((b) => a !== b && Math.abs(a.y - b.y) < 6 && a.left < b.right && b.left < a.right),
      );
    }),
  );
  expect(collisions).toEqual([]);
});
