// Where the lines of a text start and end. It follows program/lines.go.

/** @import { Machine } from "./page.js" */

const [tab, lineFeed, formFeed, carriageReturn, space] = [9, 10, 12, 13, 32];

export class Lines {
  /** Where the first line starts, which is after a byte-order mark that was skipped. */
  inputStart = 0;
  #codes;
  #ends;
  #starts = new Set([0]);
  /** @type {Set<number>} the places between the two characters of a line end */
  #splits = new Set();

  /**
   * @param {Machine} machine
   * @param {number[]} codes
   */
  constructor({ newlines }, codes) {
    this.#codes = codes;
    this.#ends = newlines ?? [[lineFeed], [carriageReturn, lineFeed]];
    for (let at = 0; at < codes.length; ) {
      const length = this.#endLength(at);
      if (length === 2 && newlines) this.#splits.add(at + 1); // without the option, $ holds inside \r\n too
      at += Math.max(length, 1);
      if (length > 0) this.#starts.add(at);
    }
  }

  /**
   * Returns the length of the longest line end at a place, or 0.
   * @param {number} at
   */
  #endLength(at) {
    const here = this.#ends.filter((end) => end.every((code, i) => this.#codes[at + i] === code));
    return Math.max(0, ...here.map((end) => end.length));
  }

  /** @param {number} at */
  startsAt(at) {
    return at === this.inputStart || this.#starts.has(at);
  }

  /** @param {number} at */
  endsAt(at) {
    return !this.#splits.has(at) && this.#endLength(at) > 0;
  }

  /**
   * Returns the width of the blanks that open the line of a place.
   * @param {number} place
   * @param {number} tabWidth
   */
  marginAt(place, tabWidth) {
    let at = place;
    while (!this.startsAt(at)) at--;
    for (let width = 0; ; at++) {
      const code = this.#codes[at];
      if (code === space) width++;
      else if (code === tab) width += tabWidth - (width % tabWidth);
      else if (code === formFeed) width = 0;
      else return width;
    }
  }

  /** The length of the text. */
  get end() {
    return this.#codes.length;
  }
}
