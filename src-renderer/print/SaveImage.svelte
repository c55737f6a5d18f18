<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { ganttPicture } from '../../src-shared/report/schedule.ts';
  import { feverPicture } from '../../src-shared/report/status.ts';
  import { host } from '../host/index.ts';
  import { unwrap } from '../state/api.ts';
  import type { OpenProject } from '../state/open-project.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import { attempt } from '../ui/toasts.svelte.ts';
  import { pngFile, svgFile } from './pictures.ts';

  const { open, chart }: { open: OpenProject; chart: 'gantt' | 'fever' } = $props();

  const item = (label: string, toFile: typeof svgFile) => ({
    label,
    disabled: chart === 'gantt' ? open.snapshot.project.tasks.length === 0 : !open.snapshot.tracking,
    run: () =>
      attempt(async () => {
        const picture = (chart === 'gantt' ? ganttPicture : feverPicture)(await open.sized());
        unwrap(await host.saveFile(await toFile(picture)));
      }),
  });
</script>

<Menu
  label="Save the {chart === 'gantt' ? 'Gantt' : 'fever'} chart as an image"
  items={[item('Save as SVG', svgFile), item('Save as PNG', pngFile)]}
>
  <ImageDown />
</Menu>
