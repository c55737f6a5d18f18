import { messageOf } from '../../src-shared/model/errors.ts';

interface Toast {
  text: string;
  tone: 'plain' | 'bad';
  actions?: { label: string; run: () => unknown }[];
}

class Toasts {
  shown = $state.raw<Toast[]>([]);

  /** A passing note, with what can be done about it. */
  show(text: string, ...actions: Required<Toast>['actions']): void {
    const toast = this.#add({ text, actions, tone: 'plain' });
    setTimeout(() => this.dismiss(toast), actions.length > 0 ? 10_000 : 4_000);
  }

  /** An error with no field to stand beside. It stays until it is dismissed. */
  fail = (error: unknown): void => {
    this.#add({ text: messageOf(error), tone: 'bad' });
  };

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((other) => other !== toast);
  }

  #add(toast: Toast): Toast {
    this.shown = [...this.shown.filter(({ text }) => text !== toast.text).slice(-2), toast];
    return toast;
  }
}

export const toasts = new Toasts();

/** Runs a user's action and shows its failure, if any. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    toasts.fail(error);
  }
}
