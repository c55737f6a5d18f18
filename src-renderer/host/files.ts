import type { FileData } from '../../src-shared/api/files.ts';
import { InputError } from '../../src-shared/model/errors.ts';
import { sizeLimitOf } from '../../src-shared/model/limits.ts';

/** Rejects with an InputError if the file is too large or cannot be read. */
export async function toFileData(file: File): Promise<FileData> {
  const { name } = file;
  const refuse = (cause: string) => Promise.reject(new InputError(`${name} cannot be opened: ${cause}.`));
  if (file.size > sizeLimitOf(name)) return refuse(`it is over the limit of ${sizeLimitOf(name) / 2 ** 20} MB`);
  return { name, base64: await base64Of(file).catch(() => refuse('it is a folder, or it cannot be read')) };
}

export function base64Of(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(';base64,')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });
}

/** A name that every system takes. Sixty characters stay under the usual limit of 255 bytes. */
export function fileName(title: string, extension: string): string {
  const words = title.replace(/[\p{Cc}\s/\\:*?"<>|]+/gu, ' ').replace(/^[ .]+/, '');
  return `${Array.from(words).slice(0, 60).join('').trim()}.${extension}`;
}

/** Null if the user cancels. */
export function chooseFile(): Promise<File | null> {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true });
  // Safari forgets an input that is not in the document while its dialog is open.
  document.body.append(input);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      input.remove();
      resolve(input.files?.[0] ?? null);
    };
    input.click();
  });
}

export function download({ name, base64 }: FileData): void {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Nothing says when the browser has read it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
