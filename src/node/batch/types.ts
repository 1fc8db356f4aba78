// The public types. They name none of Node's own, so that users need no `@types/node`.

import type { ReadOptions } from '../../core/formats/options.js';
import type { ErrorCode } from '../../core/model/errors.js';
import type { Instance } from '../../core/model/instance.js';
import type { Options } from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';

/** A readable stream of Node's. */
type ByteStream = AsyncIterable<Uint8Array | string> & { readonly readable: boolean };

/** A file or folder, a stream of JSON Lines, or instances as objects or as JSON text. */
export type BatchInput =
  string | ByteStream | Iterable<Instance | string> | AsyncIterable<Instance | string>;

/** The reading options that can be sent to another process. */
export type Reading = Omit<ReadOptions, 'filename' | 'onWarning' | 'onInvalid'>;

/** The time limit applies to each instance, and counts from when its turn comes. */
export interface BatchOptions extends Omit<Options, 'proof' | 'interrupt' | 'onProgress'> {
  /** Asks for optima in place of verdicts. */
  minimize?: boolean;
  /** How many cores of this machine to keep busy at most; all by default. */
  concurrency?: number;
  /** A `redis://` or `rediss://` URL. The work then goes to `dagline worker` processes. */
  redis?: string;
  /** How to read files and lines. */
  read?: Reading;
  /** Hears of what a file states and dagline does not model, and of trouble with Redis. */
  onWarning?: (message: string) => void;
}

/** Which instance an answer belongs to. */
export interface Label {
  /** In a folder, the path of the file within it. */
  file?: string;
  /** The line in JSON Lines, or the position in an iterable; both count from 1. */
  line?: number;
  /** The instance's own. */
  name?: string;
  /** What the line states and dagline does not model. */
  warnings?: string[];
}

export interface BatchError {
  status: 'error';
  error: { code: ErrorCode; message: string };
}

export type BatchResult = Label & (Result | BatchError);
