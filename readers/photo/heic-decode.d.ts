// The package has no types, and DefinitelyTyped's lack the sizes and `dispose`.
export interface HeicImage {
  width: number;
  height: number;
  decode(): Promise<{ data: Uint8ClampedArray; width: number; height: number }>;
}

declare const heic: {
  all(input: { buffer: Uint8Array }): Promise<HeicImage[] & { dispose(): void }>;
};
export default heic;
