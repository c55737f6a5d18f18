import { describe, expect, it } from 'vitest';
import { sheetRow, workbook } from '../testing/files.ts';
import { outcomeOf } from '../testing/outcome.ts';
import { readSheets } from './sheets.ts';

const said = (pattern) => expect.arrayContaining([expect.stringMatching(pattern)]);
const gives = async (_, lines, expected) =>
  expect(await outcomeOf(`${lines.replaceAll(' / ', '\n')}\n`)).toMatchObject(expected);

describe('languages', () => {
  it.each([
    ['Vorgangsname;Dauer;Anfang;Vorgänger;Ressourcennamen', '1 Woche', 'Mo 08.03.27', '1AA+2 Tage', 'Nicht zugewiesen'],
    [
      'Nom de la tâche;Durée;Début;Prédécesseurs;Noms ressources',
      '5 jours',
      'lun. 8 mars 2027',
      '1DD+2 jours',
      'Personne',
    ],
    [
      'Actividad;Duración;Fecha de inicio;Predecesoras;Responsable',
      '1 sem.',
      '8 de marzo de 2027',
      '1CC+2 días',
      'Sin asignar',
    ],
    [
      'Tarefa;Duração;Data de início;Predecessoras;Responsável',
      '5 dias úteis',
      'Seg 08/03/27',
      '1II+2 dias',
      'Ninguém',
    ],
    ['Attività;Durata;Inizio;Predecessori;Nomi risorse', '5 g', '8 marzo 2027', '1II+2 g', 'Nessuno'],
    ['Taaknaam;Duur;Begindatum;Voorafgaande taken;Resourcenamen', '40 uur', '8 mrt 2027', '1GB+2 dagen', 'Niemand'],
    [
      'Название задачи;Длительность;Дата начала;Предшественники;Исполнитель',
      '5 дней',
      '8 марта 2027 г.',
      '1НН+2 дня',
      'Никто',
    ],
    ['任务名称;工期;开始时间;前置任务;负责人', '1周', '2027年3月8日', '1SS+2 个工作日', '无'],
    ['タスク名;期間;開始日;先行タスク;担当者', '5日', '2027/03/08 (月)', '1SS+2日', '未定'],
  ])('reads %s', (header, length, date, link, nobody) =>
    gives('', `${header} / Dig;${length};${date};;Ana / Pour;1;;${link};${nobody}`, {
      days: [5, 1],
      starts: ['03-08', '03-10'],
      links: ['Dig SS+2 Pour'],
      people: ['Ana'],
    }),
  );

  it('counts finished, started and cancelled tasks, and takes no progress column for a plan', () =>
    gives(
      '',
      'Task,Actual Start,Remaining Days,Days,Status,Progress / Aa,,1,2,Erledigt, / Bb,,1,2,,100% / Cc,2027-04-05,1,2,, / Dd,,1,2,已取消,',
      {
        days: [2, 2, 2, 2],
        makespan: 2,
        warnings: [/^2 tasks are finished.*"Aa", "Bb"/, /under way.*"Cc"/, /cancelled.*"Dd"/].map((each) =>
          expect.stringMatching(each),
        ),
      },
    ));
});

it.each([
  [
    'a header inside a longer one',
    'Job Title Here,Build Duration Hours / Dig,16',
    { days: [2], warnings: said(/as estimate.*--column/) },
  ],
  ['a header whose values do not suit it', 'Name,Summary,Level,Days / Dig,No,High,2', { outline: 'Dig', days: [2] }],
  [
    'people under "Name"',
    'Name,Task,Days / Ana,Dig,1 / Ana,Pour,1 / Ana,Cure,1 / Ana,Seal,1',
    { people: ['Ana'], makespan: 4 },
  ],
  ['working days beside calendar days', 'Task,Days,Work days / Dig,7,5', { days: [5] }],
  ['an unknown number after the estimate', 'Foo,Bar,Baz / Dig,4,1 / Pour,6,1', { deviations: [2, 3] }],
  [
    'a header of two rows',
    'Task,Planned,,Actual, / ,Start,End,Start,End / Dig,2027-03-01,2027-03-02,2027-03-08,2027-03-12',
    { days: [2] },
  ],
  ['both dates in a cell', 'Name,Timeline / Dig,2027-03-08 - 2027-03-10', { days: [3], starts: ['03-08'] }],
  ['dates without a year', 'Task,Start,End / Dig,8 Mar,10 Mar', { days: [3], warnings: said(/no year/) }],
  [
    'a date order that the durations settle',
    'Task,Start,End,Days / Dig,1/3/2027,5/3/2027,5',
    { finish: '03-05', warnings: said(/day first.*--date-order/) },
  ],
  [
    'an end that is the next start',
    'Task,Start,End,Days / Dig,2027-03-01,2027-03-08,7 / Pour,2027-03-08,2027-03-15,7',
    { days: [5, 5] },
  ],
  [
    'a word for a date',
    'Task,Start,End / Dig,2027-03-01,2027-03-02 / Watch,2027-03-01,Ongoing',
    { warnings: said(/no date.*line 3/) },
  ],
  ['a start and a length in weeks', 'Task,Start week,Duration / Dig,1,2 / Pour,3,1', { days: [10, 5], makespan: 15 }],
  [
    'marks under a ruler',
    'Task,W1,W2,W3,W4 / Dig,x,x,, / Pour,,,x,',
    { days: [10, 5], makespan: 15, warnings: said(/marked or coloured/) },
  ],
  [
    'ranges in cells',
    'Task,Estimate (h) / Dig,4-12 / Pour,8/16/24',
    { days: [1, 2], deviations: [0.25, expect.closeTo(1 / 3, 2)] },
  ],
  [
    'an indented row under real work',
    'Task,Days / Dig,1 /    Pour,5',
    { outline: 'Dig Pour', warnings: said(/look like summaries/) },
  ],
  ['one stray space', 'Task,Days / Dig,5 /  Pour,1 / Cure,1', { outline: 'Dig Pour Cure' }],
  ['one task without an estimate', 'Task,Days / Dig, / Pour,2 / Cure,3', { outline: 'Dig Pour Cure' }],
  ['names in two columns', 'Phase,Task,Days / Build,, / ,Dig,1 / ,Pour,2', { outline: 'Build .Dig .Pour' }],
  ['dotted ids', 'No,Task,Days / 1,Build,3 / 1.1,Dig,1 / 1.2,Pour,2', { outline: 'Build .Dig .Pour' }],
  [
    'numbers that begin again',
    'No,Task,Days / Ground work,, / 1,Dig,1 / Roof work,, / 1,Tile,2',
    { outline: 'Ground work .Dig Roof work .Tile' },
  ],
  [
    'template rows',
    'Task,Days / Dig,1 / [Task],4 / Insert new rows ABOVE this one,',
    { outline: 'Dig', warnings: said(/template.*line 3, line 4/) },
  ],
  [
    'sums',
    'Task,Days,After / Total station survey,1, / Dig,2,1 / Total days,3,1',
    { outline: 'Total station survey Dig' },
  ],
  [
    'starts that show calendar days',
    'Task,Start,Days / Dig,2027-03-01,7 / Pour,2027-03-08,14 / Cure,2027-03-22,7',
    { days: [5, 10, 5] },
  ],
  [
    'starts that show nothing',
    'Task,Start,Days / Dig,2027-03-01,7',
    { days: [7], warnings: said(/--unit calendar-days/) },
  ],
  ['two columns of names', 'Task,Task,Days / Dig,Dig east,1 / Dig,Dig west,1', { outline: 'Dig east Dig west' }],
  ['a header that is a name in another language', "Tâche,Nombre d'heures prévues / Dig,16", { days: [2] }],
  ['no lengths at all', 'Task,Owner / Dig,Ana / Pour,Ben', { warnings: said(/how long the tasks take.*--column/) }],
  [
    'calendar days counted both ways',
    'Task,Start,End,Days / Dig,2027-03-01,2027-03-14,14 / Pour,2027-03-15,2027-03-28,13',
    { days: [10, 10] },
  ],
  ['a time to complete', 'Task,Weeks until done / Dig,2', { days: [10] }],
  ['starts in hours', 'Task,Start (hours),Duration (hours) / Dig,1,8 / Pour,9,8', { starts: ['03-01', '03-02'] }],
  ['numbered rows that were never filled in', 'Task,Days / Dig,1 / Activity 02, / Activity 03,', { outline: 'Dig' }],
  [
    'a heading far below a ruler',
    ',Week 1,Week 2,Week 3,Week 4,Week 5 / Dig,x / Pour,,x / Cure,,,x / Deliverables / Seal,,,,x',
    { outline: 'Dig Pour Cure Deliverables Seal', makespan: 20 },
  ],
  ['a legend', 'Task,Days / Dig,1 / Pour,2 / Cure,1 / , / Key / Late', { outline: 'Dig Pour Cure' }],
  [
    'names that hold a sign',
    'Task,Days,Who / Dig,1,R&D / Pour,1,UI/UX Lead / Cure,1,UI/UX Intern',
    { people: ['R&D', 'UI/UX Lead', 'UI/UX Intern'] },
  ],
  ['surnames in a list', 'Task,Days,Who / Dig,1,"Doe, Pat; Roe, Sam"', { people: ['Doe, Pat', 'Roe, Sam'] }],
  [
    'a link that moves a task',
    'Task,Start,End,After / Dig,2027-03-01,2027-03-05, / Pour,2027-03-03,2027-03-04,Dig',
    { warnings: said(/predecessors do not allow.*"Pour" \(starts 8 Mar 2027, not 3 Mar 2027, after "Dig"\)/) },
  ],
])('reads %s', gives);

it('takes no negative lag without a type or a unit', () =>
  expect(outcomeOf('Task,Days,After\nDig,3,\nPour,1,1\nCure,1,2-1\n')).rejects.toThrow('"2-1" is not a known task'));

describe('workbooks', () => {
  const STYLES = `<styleSheet><fonts><font/><font><b/></font></fonts>
    <fills><fill/><fill><patternFill><fgColor rgb="FF3366CC"/></patternFill></fill></fills>
    <cellXfs><xf/><xf><alignment indent="1"/></xf><xf fontId="1"/><xf fillId="1"/></cellXfs></styleSheet>`;
  const [INDENTED, BOLD, FILLED] = [1, 2, 3].map(
    (style) => (text) => `<c s="${style}" t="inlineStr"><is><t>${text}</t></is></c>`,
  );
  const book = (...rows) => workbook(rows.map((cells) => sheetRow(...cells)).join(''), { 'xl/styles.xml': STYLES });

  it('finds the outline in cell indents, and in bold rows that span the dates under them', async () => {
    const withNames = (build, dig) =>
      outcomeOf(book(['Task', 'Start', 'End'], [build, '2027-03-01', '2027-03-05'], [dig, '2027-03-01', '2027-03-05']));
    expect((await withNames('Build', INDENTED('Dig'))).outline).toBe('Build .Dig');
    expect((await withNames(BOLD('Build'), 'Dig')).outline).toBe('Build .Dig');
  });

  it('reads bars that are only coloured cells', async () => {
    const bar = FILLED('');
    const ruler = ['Task', '2027-03-01', '2027-03-08', '2027-03-15', '2027-03-22', '2027-03-29'];
    expect(await outcomeOf(book(ruler, ['Dig', bar, bar], ['Pour', '', '', bar]))).toMatchObject({
      days: [10, 5],
      starts: ['03-01', '03-15'],
    });
  });

  it('gives other readers the same rows from a workbook as from CSV', async () => {
    for (const bytes of [book(['date', 'task'], ['x', 'y']), Buffer.from('date;task\nx;y\n')]) {
      const [{ rows }] = (await readSheets({ name: 'a', bytes }, (cells) => cells.length)).sheets;
      expect(rows.map(({ cells }) => cells.join())).toEqual(['date,task', 'x,y']);
    }
  });
});
