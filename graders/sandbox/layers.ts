// The three layers of confinement, from the inside out.
export const LAYERS = ["realm", "process", "bubblewrap"] as const;

/** Which of the sandbox's layers are active. */
export type Layers = Record<(typeof LAYERS)[number], boolean>;
