import { textOf, type Value } from './values.js';

/** Where a template prints. It keeps the author's text and the values apart, so that it can escape the values. */
export interface Output {
  text(text: string): void;
  value(value: Value): void;
  /** A reference that has no value, as it is written. */
  missing(spelling: string): void;
}

/** For the inside of a string, which is escaped as a whole when it is printed. */
export class TextOutput implements Output {
  result = '';

  text(text: string): void {
    this.result += text;
  }

  value(value: Value): void {
    this.result += textOf(value);
  }

  missing(spelling: string): void {
    this.result += spelling;
  }
}
