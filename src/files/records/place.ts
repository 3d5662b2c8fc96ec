/** Where a record stands in its file: a half-open range, and the line on which it starts. */
export interface Place {
  line: number;
  start: number;
  end: number;
  /** Set when the file's structure is at fault here, so that there is nothing to parse. */
  fault?: string;
}
