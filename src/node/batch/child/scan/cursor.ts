import { SAFE_DIGITS } from '../../../../core/model/long-digits.js';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const TILDE = 0x7e;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

/** Made once, since a stack trace would cost more than the scan. */
const NOT_PLAIN = new Error('The text needs a whole JSON parser.');

export function giveUp(): never {
  throw NOT_PLAIN;
}

/**
 * Walks through plain JSON: strings of printable ASCII without escapes, and numbers without sign or
 * exponent that a double keeps whole. It gives up at anything else, be it valid or not.
 */
export class Cursor {
  /** Where the last string or name lies. It becomes a string only if `token` is called. */
  start = 0;
  end = 0;
  private at = 0;
  private readonly text: string;

  constructor(readonly bytes: Buffer) {
    this.text = bytes.toString('latin1');
  }

  token(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Takes the byte if it comes next. */
  take(byte: number): boolean {
    if (this.bytes[this.at] !== byte && this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Enters a list or an object, and tells whether there is something in it. */
  enter(open: number, close: number): boolean {
    return this.take(open) ? !this.take(close) : giveUp();
  }

  /** Goes on to the next item, or else leaves the list or object. */
  hasMore(close: number): boolean {
    return this.take(COMMA) || (this.take(close) ? false : giveUp());
  }

  /** The position of the next key among `keys`. */
  key(keys: readonly Uint8Array[]): number {
    if (!this.take(QUOTE)) giveUp();
    const { bytes, at } = this;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      let length = 0;
      while (length < key.length && bytes[at + length] === key[length]) length++;
      if (length < key.length || bytes[at + length] !== QUOTE) continue;
      this.at += length + 1;
      return this.take(COLON) ? index : giveUp();
    }
    return giveUp();
  }

  string(): this {
    if (!this.take(QUOTE)) giveUp();
    const { bytes } = this;
    let at = (this.start = this.at);
    for (let byte; (byte = bytes[at]) !== QUOTE; at++) {
      if (!(byte >= SPACE && byte <= TILDE) || byte === BACKSLASH) giveUp();
    }
    this.end = at;
    this.at = at + 1;
    return this;
  }

  /** A string that is not empty, or a whole number, which is the same name as its digits. */
  name(): this {
    if (this.peek() === QUOTE) return this.string().end > this.start ? this : giveUp();
    this.start = this.at;
    this.wholePart();
    this.end = this.at;
    return this.end - this.start <= SAFE_DIGITS ? this : giveUp();
  }

  number(): number {
    this.peek();
    const { bytes, at: start } = this;
    const whole = this.wholePart();
    if (bytes[this.at] !== POINT) return this.at - start <= SAFE_DIGITS ? whole : giveUp();
    if (!isDigit(bytes[++this.at])) giveUp();
    while (isDigit(bytes[this.at])) this.at++;
    return this.at - start <= SAFE_DIGITS + 1 ? Number(this.text.slice(start, this.at)) : giveUp();
  }

  /** The bytes up to the end of this member of an object. Whether they are JSON is left open. */
  rest(): Buffer {
    const { bytes, at: start } = this;
    for (let depth = 0; this.at < bytes.length;) {
      const byte = bytes[this.at];
      if (depth === 0 && (byte === COMMA || byte === CLOSE_OBJECT)) break;
      if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
      if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
      if (byte === QUOTE) this.string();
      else this.at++;
    }
    return bytes.subarray(start, this.at);
  }

  isAtEnd(): boolean {
    return this.peek() < 0;
  }

  private wholePart(): number {
    const { bytes } = this;
    let at = this.at;
    let value = 0;
    while (isDigit(bytes[at])) value = 10 * value + (bytes[at++] - ZERO);
    if (at === this.at || (bytes[this.at] === ZERO && at > this.at + 1)) giveUp();
    this.at = at;
    return value;
  }

  /** The next byte that is no blank, or -1. */
  private peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > SPACE) return byte;
      if (byte !== SPACE && byte !== LINE_FEED && byte !== RETURN && byte !== TAB) giveUp();
    }
    return -1;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}
