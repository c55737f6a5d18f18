<script lang="ts">
  import type { ImportChoices, Preview } from '../../src-shared/api/files.ts';
  import { isPlainDate } from '../../src-shared/model/dates.ts';
  import { chooseFile, toFileData } from '../host/files.ts';
  import { attempt } from '../ui/toasts.svelte.ts';
  import GuessMark from './GuessMark.svelte';

  interface Props {
    preview: Preview;
    choices: ImportChoices;
    /** The table goes into a project, which has its own start. */
    pasted: boolean;
    onchoose: (change: ImportChoices) => void;
  }
  const { preview, choices, pasted, onchoose }: Props = $props();
  const { table, questions, outcome } = $derived(preview);
  const guessed = $derived(new Set('error' in outcome ? [] : outcome.guesses.map(({ about }) => about)));
  const keepsProgress = $derived(questions.includes('progress') && choices.progress === 'keep');
  const isBenchmark = $derived(preview.format === 'psplib' || preview.format === 'patterson');

  type Option<Value> = [value: Value, label: string];
  const SPREADS: Option<ImportChoices['spread']>[] = [
    [0.25, 'A quarter of the estimate'],
    [0.5, 'Half the estimate'],
    [1, 'The whole estimate'],
    ['golden', 'Varied, by job number (golden)'],
    ['random', 'Varied, at random'],
  ];
  const UNITS: Option<ImportChoices['unit']>[] = [
    [undefined, 'As the file shows'],
    ['days', 'Working days'],
    ['calendar-days', 'Calendar days'],
    ['hours', 'Hours'],
    ['weeks', 'Weeks'],
    ['months', 'Months'],
    ['minutes', 'Minutes'],
    ['seconds', 'Seconds'],
  ];
  const ENCODINGS: Option<string | undefined>[] = [
    [undefined, 'As guessed'],
    ['windows-1252', 'Western European'],
    ['windows-1250', 'Central European'],
    ['windows-1251', 'Cyrillic'],
    ['windows-1253', 'Greek'],
    ['windows-1254', 'Turkish'],
    ['windows-1255', 'Hebrew'],
    ['windows-1256', 'Arabic'],
    ['windows-1257', 'Baltic'],
    ['windows-874', 'Thai'],
    ['gb18030', 'Chinese, simplified'],
    ['big5', 'Chinese, traditional'],
    ['shift_jis', 'Japanese'],
    ['cp949', 'Korean'],
    ['macintosh', 'Western European, Mac'],
    ['cp850', 'Western European, DOS'],
  ];
  // Outside benchmark files, the default leaves a deviation marked as assumed.
  const spreads = $derived(
    SPREADS.map(([value, label]): (typeof SPREADS)[number] => [
      value === (isBenchmark ? 'golden' : 0.5) ? undefined : value,
      label,
    ]),
  );

  async function choosePeople() {
    const file = await chooseFile();
    if (file) await attempt(async () => onchoose({ people: await toFileData(file) }));
  }
</script>

{#snippet ask<Value>(
  label: string,
  value: Value,
  options: Option<Value>[],
  choose: (value: Value) => void,
  about?: keyof ImportChoices,
)}
  <label class="field">
    <span>{label}<GuessMark shown={!!about && guessed.has(about)} /></span>
    <select
      value={options.findIndex(([option]) => option === value)}
      onchange={({ currentTarget }) => choose(options[currentTarget.selectedIndex][0])}
    >
      {#each options as [, text], index (index)}<option value={index}>{text}</option>{/each}
    </select>
  </label>
{/snippet}

<div>
  {#if table && table.sheets.length > 1}
    {@render ask(
      'Sheet',
      table.sheet,
      table.sheets.map((name): Option<string> => [name, name]),
      (sheet) => onchoose({ sheet, header: undefined, columns: [] }),
      'sheet',
    )}
  {/if}
  {#if questions.includes('encoding')}
    {@render ask('Code page', choices.encoding, ENCODINGS, (encoding) => onchoose({ encoding }), 'encoding')}
  {/if}
  {#if questions.includes('dateOrder')}
    {@render ask<ImportChoices['dateOrder']>(
      'Day or month first?',
      choices.dateOrder,
      [
        [undefined, guessed.has('dateOrder') ? 'As guessed' : 'Choose…'],
        ['day-first', 'Day first: 3/4 is 3 April'],
        ['month-first', 'Month first: 3/4 is 4 March'],
      ],
      (dateOrder) => onchoose({ dateOrder }),
      'dateOrder',
    )}
  {/if}
  {#if questions.includes('unit') || table?.columns.some(({ field }) => field === 'estimate')}
    {@render ask('Plain numbers count', choices.unit, UNITS, (unit) => onchoose({ unit }), 'unit')}
  {/if}
  {#if questions.includes('outline')}
    {@render ask<ImportChoices['outline']>(
      'Headings and indents',
      choices.outline,
      [
        [undefined, 'Make summaries'],
        ['none', 'Are tasks like the others'],
      ],
      (outline) => onchoose({ outline }),
      'outline',
    )}
  {/if}
  {#if questions.includes('names')}
    {@render ask<ImportChoices['names']>(
      '“Doe, Pat” or “Ana & Ben” is',
      choices.names,
      [
        [undefined, 'As guessed'],
        ['split', 'Several people'],
        ['whole', 'One name'],
      ],
      (names) => onchoose({ names }),
      'names',
    )}
  {/if}
  {@render ask<ImportChoices['estimates']>(
    'The durations are',
    choices.estimates,
    [
      [undefined, '50% estimates'],
      ['safe', 'Safe estimates: halve them'],
    ],
    (estimates) => onchoose({ estimates }),
  )}
  {#if choices.estimates !== 'safe'}
    {@render ask('Deviation, where none is given', choices.spread, spreads, (spread) => onchoose({ spread }))}
  {/if}
  {#if questions.includes('progress')}
    {@render ask<ImportChoices['progress']>(
      'Work that is done or begun',
      choices.progress,
      [
        ['keep', 'Keep it: plan what is left'],
        ['ignore', 'Plan it all again'],
      ],
      (progress) => onchoose({ progress }),
    )}
  {/if}
  {#if questions.includes('pointDays')}
    <label class="field">
      <span>Days in a story point<GuessMark shown={guessed.has('pointDays')} /></span>
      <input
        type="number"
        min="0.01"
        max="100"
        step="any"
        required
        defaultValue={1}
        oninput={({ currentTarget }) =>
          currentTarget.validity.valid && onchoose({ pointDays: currentTarget.valueAsNumber })}
      />
    </label>
  {/if}
  {#if !pasted}
    <label class="field">
      <span>
        {keepsProgress ? 'What is left starts on' : 'The project starts on'}<GuessMark
          shown={guessed.has('startDate')}
        />
      </span>
      <input
        type="date"
        min="1900-01-01"
        max="2999-12-31"
        value={choices.startDate ?? ('error' in outcome ? '' : outcome.startDate)}
        onchange={({ currentTarget: { value } }) => isPlainDate(value) && onchoose({ startDate: value })}
      />
    </label>
  {/if}
  {#if !pasted && !isBenchmark}
    <p class="field">
      <span>People file<GuessMark shown={guessed.has('people')} /></span>
      <button
        type="button"
        class="button"
        title="A table of names, with their roles, days, focus and leave"
        onclick={() => (choices.people ? onchoose({ people: undefined }) : choosePeople())}
      >
        <span class="truncate">{choices.people ? `Remove ${choices.people.name}` : 'Choose a people file…'}</span>
      </button>
    </p>
  {/if}
  {#if questions.includes('taskStarts')}
    {@render ask<ImportChoices['taskStarts']>(
      'Tasks that no link places',
      choices.taskStarts,
      [
        [undefined, 'Wait for their start date'],
        ['ignore', 'Start as soon as they can'],
      ],
      (taskStarts) => onchoose({ taskStarts }),
    )}
  {/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 10px 12px;
  }
</style>
