import type { WriteProof } from './draft.js';

const STEP_OF_VERSION_2 =
  /^(?:head|tail|load|section|window|twins|line-up|pack|pack-back|fork|join) /m;

/** Notes the oldest version of the format that has all the steps that pass by. */
export class VersionWatch {
  version = 1;
  private readonly decoder = new TextDecoder();

  constructor(private readonly onward: WriteProof) {}

  readonly log: WriteProof = (bytes) => {
    if (this.version === 1 && STEP_OF_VERSION_2.test(this.decoder.decode(bytes))) this.version = 2;
    this.onward(bytes);
  };
}
