export const LIMITS = {
  fileBytes: 50 * 2 ** 20,
  /** MS Project's XML takes about 80 MB for the most tasks that a project can have. */
  xmlBytes: 128 * 2 ** 20,
  unpackedBytes: 200 * 2 ** 20,
  tasks: 50_000,
  resources: 2_000,
  outlineDepth: 50,
  horizonYears: 50,
  /** After links to and from summaries are spread over the tasks under them. */
  links: 2_000_000,
} as const;

/** The most bytes that a file of this name may have. */
export function sizeLimitOf(name: string): number {
  return /\.xml$/i.test(name) ? LIMITS.xmlBytes : LIMITS.fileBytes;
}
