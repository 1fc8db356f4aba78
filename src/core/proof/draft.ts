/** Takes whole lines of a proof. The bytes are valid only during the call. */
export type WriteProof = (bytes: Uint8Array) => void;

/** A proof on its way to where the host keeps it. Its header is known only with the verdict. */
export interface ProofDraft {
  /** Appends steps to the draft's log. */
  readonly log: WriteProof;
  /** Saves the whole proof, or nothing. Without `steps` it takes the logged ones. */
  publish(header: string, steps?: string): Promise<void>;
  close(): Promise<void>;
}
