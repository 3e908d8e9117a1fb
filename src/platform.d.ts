// The few globals that browsers, workers and Node all have. The pure folders may use these alone.

declare class TextDecoder {
  constructor(label?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  decode(bytes: Uint8Array): string;
}

declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>;
}

declare const performance: { now(): number };

interface AbortSignal {
  throwIfAborted(): void;
}

interface MessagePort {
  addEventListener(type: 'message', listener: () => void): void;
  postMessage(message: unknown): void;
  start(): void;
  close(): void;
}

declare class MessageChannel {
  readonly port1: MessagePort;
  readonly port2: MessagePort;
}
