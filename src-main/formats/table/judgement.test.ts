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

/** Five good rows, for a slip to be rare among. */
const DATED = [1, 2, 3, 4, 5].map((day) => `Dig,2027-03-0${day},2027-03-05`).join(' / ');
const TIMED = Array.from({ length: 9 }, () => 'Dig,1,').join(' / ');

describe('a bad cell', () => {
  it.each([
    [
      'an end before its start',
      `Task,Start,End / ${DATED} / Pour,2027-03-09,2027-03-08`,
      /"2027-03-08" is before the start \(line 7, "End"\)/,
    ],
    [
      'a day that there is not',
      `Task,Start,End / ${DATED} / Pour,2027-03-09,2027-03-32`,
      /"2027-03-32" is no date \(line 7/,
    ],
    ['a year that slipped', `Task,Start,End / ${DATED} / Pour,2027-03-09,2072-03-10`, /"2072-03-10" is decades from/],
    ['a word for a length', `Task,Days,After / ${TIMED} / Pour,Varies,`, /"Varies" is no duration \(line 11, "Days"\)/],
  ])('costs only itself: %s', async (_, lines, warning) => {
    const { days, warnings } = await outcomeOf(`${lines.replaceAll(' / ', '\n')}\n`);
    expect([days.at(-1), warnings]).toEqual([1, said(warning)]);
    expect(warnings).toEqual(said(/no estimate were given 1 day/));
  });

  it('is refused where links would pass its error on', () =>
    expect(outcomeOf(`Task,Days,After / ${TIMED} / Pour,Varies,1`.replaceAll(' / ', '\n'))).rejects.toThrow(
      '"Varies" is not a duration',
    ));

  it('is not what a date of unknown order is', () =>
    expect(outcomeOf('Task,Start,End\nDig,01.03.2027,02.03.2027\n')).rejects.toThrow('day or the month first'));

  it('does not hide the question of date order', () =>
    expect(outcomeOf(`Task,Start,End\n${'Dig,1/1/2027,2/2/2027\n'.repeat(9)}Pour,3/3/2027,4/5/2027\n`)).rejects.toThrow(
      'day or the month first',
    ));
});

it.each([
  [
    'a bad length beside good dates',
    'Task,Start,End,Days / Dig,2027-03-01,2027-03-03,-3',
    { days: [3], warnings: said(/"-3" is no duration/) },
  ],
  ['a cost in a table with no header', '1,Dig,4,2 / 2,Pour,6,1', { deviations: [2, 3] }],
  ['a cost where the deviation would stand', 'A,Dig,4,900,,Ana / B,Pour,6,700,A,Ben', { deviations: [2, 3] }],
  [
    'the six documented columns with no header',
    'A,Dig,4,1,,Ana / B,Pour,6,1,A,Ben',
    { deviations: [1, 1], warnings: said(/column 4 as .*deviation/) },
  ],
  [
    'durations that the dates show to be weeks',
    'Task,Start,End,Duration / Dig,2027-03-01,2027-03-05,1 / Pour,2027-03-08,2027-03-22,2 / Cure,2027-03-22,2027-04-09,3',
    { days: [5, 10, 15], warnings: said(/counts weeks/) },
  ],
  [
    'calendar days in round numbers',
    'Task,Start,End,Days / Dig,2027-03-01,2027-04-01,30 / Pour,2027-04-01,2027-06-01,60 / Cure,2027-07-01,2027-08-01,30',
    { warnings: said(/count calendar days/) },
  ],
  [
    'durations at odds with their dates',
    'Task,Start,End,Days / Dig,2027-03-01,2027-03-26,1 / Pour,2027-03-01,2027-03-26,2 / Cure,2027-03-01,2027-03-26,9',
    { days: [1, 2, 9], warnings: said(/do not fit their dates.*--unit/) },
  ],
  [
    'a 0 that is the end less the start',
    'Task,Start,Due,Duration,Owner / Dig,2027-03-01,2027-03-08,7,Ana / Pour,2027-03-09,2027-03-09,0,Ana',
    { days: [6, 1] },
  ],
  [
    'a 0 that is a milestone',
    'Task,Start,End,Days / Dig,2027-03-01,2027-03-05,5 / Done,2027-03-05,2027-03-05,0',
    { days: [5, 0] },
  ],
  ['no working days in a weekend', 'Task,Start,End,Work days / Dig,2027-03-06,2027-03-07,0', { days: [1] }],
  [
    'named weeks',
    'Task,When / Dig,Week 1 / Pour,Weeks 2-3 / Cure,Week 4 to Week 6',
    { days: [5, 10, 15], makespan: 30 },
  ],
  ['dates beside numbered starts', 'Task,Start,Start date,Days / Dig,1,2027-03-08,2', { starts: ['03-08'] }],
  ['times of day', 'Task,Start,End,Hours / Dig,9:00,13:00,4', { days: [0.5] }],
  ['a remark after two dates', 'Task,Dates / Dig,2027-03-01 - 2027-03-05 (week 9)', { days: [5] }],
  ['a length in two parts', 'Task,Duration / Dig,1 Week & 4 Days', { days: [9] }],
  ['a range as the worst case', 'Task,Best case,Most likely,Worst case / Dig,2,4,5-6 days', { days: [4] }],
  [
    'three points beside their result',
    'Task,Duration,Optimistic,Most likely,Pessimistic / Dig,4,2,3,10',
    { days: [4] },
  ],
  ['a description for a name', 'Key,Description,Days / 1,Dig,1 / 2,Pour,2', { outline: 'Dig Pour' }],
  ['a header merged over the names', 'Task,,Owner,Days / ,Dig,Ana,1 / ,Pour,Ana,2', { outline: 'Dig Pour' }],
  [
    'names that step under unknown headers',
    'Task,Lesser,Days / Build,, / ,Dig,1 / ,Pour,2',
    { outline: 'Build .Dig .Pour' },
  ],
  [
    'many rows with no name',
    'Task,Days,Foo / Dig,1, / ,2,7 / ,3,7 / ,4,7',
    { warnings: said(/3 rows have times but no name.*--column/) },
  ],
  [
    'a second row for the actual dates',
    'Task,Start,Days,Who / Dig,2027-03-01,1,Ana / ,2027-03-02,3,Ana / ,2027-03-01,2,Ben',
    { outline: 'Dig Dig', days: [1, 2], warnings: said(/second row.*line 3/) },
  ],
  [
    'the rows that a template offers for copying',
    'WBS,Task,Days / 1,Dig,1 / TEMPLATE ROWS,, / 1,Level 1 task,7',
    { outline: 'Dig' },
  ],
  ['unused rows that hold zeros', 'Activity,Plan start,Plan duration / Dig,1,2 / Activity 02,0,0', { outline: 'Dig' }],
  [
    'summaries that only their dates show',
    'Task,Start,End / Ground,2027-03-01,2027-03-05 / Dig,2027-03-01,2027-03-02 / Pour,2027-03-03,2027-03-05 / ' +
      'Roof,2027-03-08,2027-03-12 / Frame,2027-03-08,2027-03-09 / Tile,2027-03-10,2027-03-12',
    { outline: 'Ground .Dig .Pour Roof .Frame .Tile', warnings: said(/dates that they span.*--outline none/) },
  ],
  [
    'one long task over two short ones',
    'Task,Start,End / Watch,2027-03-01,2027-03-05 / Dig,2027-03-01,2027-03-02 / Pour,2027-03-03,2027-03-05',
    { outline: 'Watch Dig Pour' },
  ],
  ['weeks as headings', 'Task,Days / Week 1, / Dig,1 / Pour,1', { outline: 'Week 1 .Dig .Pour' }],
  [
    'first tasks in a list of links',
    'Task,After / Dig, / Pour,Dig / Frame, / Tile,Dig',
    { outline: 'Dig Pour Frame Tile' },
  ],
  [
    'people who are named only on a heading',
    'WBS,Task,Lead,Days / 1,Ground,Ana, / 1.1,Dig,,2 / 1.2,Pour,,3',
    { makespan: 5, warnings: said(/people on these headings.*"Ground"/) },
  ],
  [
    'a heading over tasks with their own people',
    'WBS,Task,Lead,Days / 1,Ground,Ana, / 1.1,Dig,Ben,2 / 1.2,Pour,,3 / 1.3,Cure,,3',
    { makespan: 3 },
  ],
  [
    'parents whose names repeat',
    'Name,Parent task,Days / Site,, / Dig,Site,1 / Site,, / Pour,Site,1',
    { outline: 'Site .Dig Site .Pour' },
  ],
  [
    'a ruler of dates in words',
    'Task,1 Mar 27,8 Mar 27,15 Mar 27,22 Mar 27,29 Mar 27 / Dig,,x,x,,',
    { days: [10], starts: ['03-08'] },
  ],
  ['a ruler that shows its date order', 'Task,3/1,3/2,3/3,3/4,3/5 / Dig,,x,x,,', { days: [2], starts: ['03-02'] }],
  [
    'a ruler of sprints',
    'Plan,Sprint 1,Sprint 2,Sprint 3,Sprint 4,Sprint 5 / Dig,x,x,,, / Pour,,,x,,',
    { days: [10, 5], warnings: said(/counting weeks.*--unit/) },
  ],
  [
    'numbered columns that are no ruler',
    'Column 1,Column 2,Column 3,Column 4,Column 5 / Dig,2,,,Ana / Pour,3,Dig,,Ben',
    { makespan: 5 },
  ],
  [
    'a link out of an Asana project',
    'Task ID,Name,Section/Column,Blocked By (Dependencies) / 11,Dig,Doing, / 12,Pour,Doing,"11,99"',
    { links: ['Dig FS Pour'], warnings: said(/not in the file/) },
  ],
  [
    "a board's estimates",
    'Title,URL,Status,Estimate / Dig,https://example.com/1,Todo,3',
    { warnings: said(/names no unit.*--unit/) },
  ],
  ['dates marked as actual or fixed', 'Activity Name,Start,Finish / Dig,01-Mar-27 A,03-Mar-27*', { days: [3] }],
  [
    "Redmine's Chinese ends",
    '#,跟踪,主题,开始日期,结束日期,计划完成日期 / 1,功能,Dig,2027-03-01,2027-03-12,2027-03-02',
    { days: [2] },
  ],
  [
    'starts on weekends, of which one fits working days by chance',
    'Task,Start,Days / Dig,2027-03-06,6 / Pour,2027-03-07,13 / Cure,2027-03-16,24 / Seal,2027-03-04,9',
    { days: [4, 10, 18, 7], warnings: said(/count calendar days/) },
  ],
  [
    "a tracker's zeros",
    'Issue key,Summary,Original Estimate / A-1,Dig,0 / A-2,Pour,0',
    { days: [1, 1], warnings: said(/no estimate/) },
  ],
  ['days of work in French', 'Tâche,Durée / Dig,4 J/H', { days: [4] }],
  [
    'repeated WBS numbers that nothing refers to',
    'WBS,Task,Predecessor,Days / 1,Dig,,1 / 1,Pour,,1',
    { outline: 'Dig Pour' },
  ],
  ['a task with no name', 'Task,Days,Who / Dig,1,Ana / ,2,Ben', { warnings: said(/have no name: line 3/) }],
  [
    'a misspelt predecessor',
    'Task,Days,After / Site clearance,1, / Dig,1,Site clearence',
    { links: ['Site clearance FS Dig'], warnings: said(/misspelt: "Site clearence" as "Site clearance"/) },
  ],
  [
    'weeks with their dates, beside a label over the names',
    'Start date:,Wk 1 1/3,Wk 2 8/3,Wk 3 15/3,Wk 4 22/3,Wk 5 29/3 / Dig the long trench,x,,,, / Pour the footings,,x,x,, / Cure the concrete,,,,x, / Seal the basement,,,,,x',
    { days: [5, 10, 5, 5] },
  ],
  [
    'a repeated header with a remark',
    'Task,Days,Notes / Dig,1, / , / Task,Days,checked / Pour,1,',
    { outline: 'Dig Pour' },
  ],
  ['days under named weeks', 'Task,Week 1,,,,,Week 2,,,, / ,1,2,3,4,5,8,9,10,11,12 / Dig,x,x,x,,,,,,,', { days: [3] }],
])('reads %s', gives);

it.each(['Inspection 2', 'Reinspection 1', 'Wall B'])('takes %s for no misspelling', (link) =>
  expect(outcomeOf(`Task,Days,After\nInspection 1,1,\nWall A,1,\nDig,1,${link}\n`)).rejects.toThrow(
    'is not a known task',
  ),
);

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

  it('reads bars with no ruler, and asks for their unit', async () => {
    const rows = ['Dig', 'Pour', 'Cure', 'Seal'].map((name, at) => [name, ...Array(at).fill(''), FILLED('')]);
    expect(await outcomeOf(book(['Task'], ...rows))).toMatchObject({ makespan: 20, warnings: said(/weeks.*--unit/) });
  });

  it('reads bars on a coloured ground', async () => {
    const styles = STYLES.replace(
      '</fills>',
      '<fill><patternFill><fgColor rgb="FFEEEEEE"/></patternFill></fill></fills>',
    ).replace('</cellXfs>', '<xf fillId="2"/></cellXfs>');
    const [bar, ground] = [FILLED(''), FILLED('').replace('"3"', '"4"')];
    const rows = [
      ['Task', 'W1', 'W2', 'W3', 'W4'],
      ['Dig', bar, ground, ground, ground],
      ['Pour', ground, bar, bar, ground],
    ];
    const file = workbook(rows.map((cells) => sheetRow(...cells)).join(''), { 'xl/styles.xml': styles });
    expect((await outcomeOf(file)).days).toEqual([5, 10]);
  });

  it('keeps a task that lost its indent under its bold heading', async () => {
    const rows = [[BOLD('Ground')], [INDENTED('Dig'), '1'], ['Pour', '1'], [BOLD('Roof')], ['Tile', '1']];
    expect((await outcomeOf(book(['Task', 'Days'], ...rows))).outline).toBe('Ground .Dig .Pour Roof .Tile');
  });

  it('gives other readers the same rows from a workbook as from CSV', async () => {
    for (const bytes of [book(['date', 'task'], ['x', 'y']), Buffer.from('date;task\nx;y\n')]) {
      const [{ rows }] = (await readSheets({ name: 'a', bytes }, (cells) => cells.length)).sheets;
      expect(rows.map(({ cells }) => cells.join())).toEqual(['date,task', 'x,y']);
    }
  });
});
