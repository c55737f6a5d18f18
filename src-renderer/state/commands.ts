import { COMMANDS, isTextCommand, type Command } from '../../src-shared/api/commands.ts';
import { formatKeys, isTyping, matchesKeys } from '../ui/keys.ts';
import type { MenuAction } from '../ui/menu.ts';
import { attempt } from '../ui/toasts.svelte.ts';

const handlers: Partial<Record<Command, () => unknown>> = {};

/** Answers commands until the returned function is called. */
export function handleCommands(added: typeof handlers): () => void {
  Object.assign(handlers, added);
  return () => {
    for (const command of Object.keys(added) as Command[]) {
      if (handlers[command] === added[command]) handlers[command] = undefined;
    }
  };
}

export function runCommand(command: Command): void {
  if (isTextCommand(command) && isTyping()) document.execCommand(command);
  else if (isOffered(command)) void attempt(() => handlers[command]?.());
  // Away from the grid, it selects the text of the page.
  else if (command === 'selectAll') document.execCommand(command);
}

/** A dialog holds back every command but undo and redo. */
function isOffered(command: Command): boolean {
  return !!handlers[command] && (!document.querySelector('[role=dialog]') || command === 'undo' || command === 'redo');
}

export function onCommandKey(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  const command = matchesKeys(event, 'CmdOrCtrl+Y')
    ? 'redo'
    : (Object.keys(COMMANDS) as Command[]).find((name) => matchesKeys(event, COMMANDS[name].keys ?? ''));
  // On a Mac, Alt and a digit types a character such as # or [.
  const typesCharacter = event.altKey && isTyping() && !/^\d$/.test(event.key);
  if (!command || !handlers[command] || typesCharacter) return;
  if (command === 'selectAll' && (isTyping() || !isOffered(command))) return;
  event.preventDefault();
  runCommand(command);
}

export function commandItem(command: Command, label: string = COMMANDS[command].label): MenuAction {
  return { label, keys: COMMANDS[command].keys, run: () => attempt(() => handlers[command]?.()) };
}

/** A tooltip with the command's shortcut. */
export function withKeys(text: string, command: Command): string {
  const { keys } = COMMANDS[command];
  return keys ? `${text} (${formatKeys(keys)})` : text;
}
