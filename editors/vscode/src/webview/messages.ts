// What the extension and the preview's page say to each other.

export type ToPage =
  | { type: "diagram"; svg: string }
  | { type: "notice"; text: string }
  | { type: "cursor"; uri: string; line: number; character: number };

/** `uri` and `range` are the data attributes of the box or row that was chosen. */
export type FromPage = { type: "ready" } | { type: "reveal"; uri: string; range: string };

/** Start line, start character, end line and end character of "LINE:CHAR-LINE:CHAR". */
export function parseRange(text: string): [number, number, number, number] | undefined {
  const match = /^(\d+):(\d+)-(\d+):(\d+)$/.exec(text);
  if (match === null) return undefined;
  return [Number(match[1]), Number(match[2]), Number(match[3]), Number(match[4])];
}
