import { expectUsable } from './support/accessibility.ts';
import { expect, test } from './support/fixtures.ts';
import { stored } from './support/plan-page.ts';

test('the public holidays of a region are listed, and the ticked ones are added', async ({ app }) => {
  const { page } = app;
  await app.call('projects.create', { name: 'Office move', startDate: '2027-03-01' });
  await page.reload();
  await page.getByRole('heading', { name: 'Office move', level: 1 }).waitFor();
  await page.keyboard.press('ControlOrMeta+,');
  await page.getByRole('radio', { name: 'Holidays' }).check();
  const pick = page.getByRole('button', { name: 'Add public holidays' });
  const day = (name) => page.getByRole('checkbox', { name });
  const add = page.getByRole('button', { name: /^Add \d+ day/ });
  const warning = page.getByText('only the nationwide days');

  await pick.click();
  await page.getByLabel('Country').selectOption('SE');
  await expect(day(/Midsummer Eve.*25 Jun 2027/)).toBeChecked();
  await expect(page.getByLabel('Region')).toBeHidden();

  await page.getByLabel('Country').selectOption('CA');
  await expect(warning).toBeVisible();
  await expectUsable(page, 'nationwide holidays');
  await page.getByLabel('Region').selectOption('Ontario');
  await expect(day(/Thanksgiving.*11 Oct 2027/)).toBeChecked();
  await expect(warning).toBeHidden();
  await day('Easter Monday').uncheck();
  await day('Civic Holiday').check();
  await add.click();
  await expect(pick).toBeFocused();
  await expect(page.getByRole('list', { name: 'Holidays', exact: true })).toContainText('Civic Holiday');
  const { holidays } = (await stored(app)).project.calendar;
  expect(holidays.filter(({ date }) => date < '2027-12').map(({ date }) => date.slice(5))).toEqual(
    '03-26 05-24 07-01 08-02 09-06 10-11'.split(' '),
  );
  expect(holidays).toContainEqual({ date: '2028-10-09', name: 'Thanksgiving', yearly: false });

  await pick.click();
  await page.getByLabel('Country').selectOption('CA');
  await expect(day(/Canada Day.*Added/).first()).toBeDisabled();
  await expect(add).toBeDisabled();
  const others = page.getByText('The project also keeps');
  await page.getByLabel('Region').selectOption('Quebec');
  await expect(others).toContainText('Civic Holiday Mon 2 Aug 2027 and');
  await page.getByLabel('Region').selectOption('Ontario');
  await expect(day(/Civic Holiday.*Added/)).toBeVisible();
  await expect(others).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(pick).toBeFocused();
});
