import type { ProofDraft } from '../../core/proof/draft.js';

/** A proof that is kept in memory, since a page has no files. */
export class ProofBlob implements ProofDraft {
  published?: Blob;
  private logged: BlobPart[] = [];

  readonly log = (bytes: Uint8Array): void => void this.logged.push(bytes.slice());

  publish(header: string, steps?: string): Promise<void> {
    const parts = steps === undefined ? this.logged : [steps];
    this.published = new Blob([header, ...parts], { type: 'text/plain' });
    return Promise.resolve();
  }

  close(): Promise<void> {
    this.logged = [];
    return Promise.resolve();
  }
}
