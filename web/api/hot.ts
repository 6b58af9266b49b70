import * as check from "./arguments.js";
import { type Bridge, decoder, type HotCall } from "./bridge.js";
import { callWithOptions } from "./call-options.js";
import type { DocumentReply } from "./document.js";
import { OidLabError } from "./error.js";
import type { CallOptions } from "./options.js";

/** Lines are passed to Go in chunks of about this many characters, so that wasm memory stays small whatever the input. */
const CHUNK_SIZE = 32 * 1024;
/** Fits a chunk at three bytes a character, with a long last line. */
const DEFAULT_CAPACITY = 4 * CHUNK_SIZE;

const encoder = new TextEncoder();

/** The calls that go through shared buffers instead of syscall/js (wasm/hot.go). */
export class HotCalls {
  private bytes = new Uint8Array(0);
  private words = new Uint32Array(0);
  private inputAddress = 0;
  private capacity = 0;
  private readonly outputSlot: number;

  constructor(private readonly bridge: Bridge) {
    this.outputSlot = bridge.exports.outputSlot() >>> 2;
  }

  encode(dotted: string): Uint8Array {
    const length = this.run(this.bridge.exports.encode, this.writeShort(check.text(dotted, "dotted")));
    const start = this.outputAddress();
    return this.bytes.slice(start, start + length);
  }

  decode(der: Uint8Array): string {
    return this.callWithBytes(this.bridge.exports.decode, check.bytes(der, "der"));
  }

  /** Only input that fits the default buffer uses it, since Go has to copy it out again. */
  inspect(bytes: Uint8Array, options?: CallOptions): DocumentReply {
    if (options !== undefined || bytes.length > DEFAULT_CAPACITY) {
      return callWithOptions(this.bridge, "inspect", bytes, options);
    }
    return this.bridge.answer(() => this.callWithBytes(this.bridge.exports.inspect, bytes));
  }

  private callWithBytes(call: HotCall, input: Uint8Array): string {
    this.reserve(input.length);
    this.bytes.set(input, this.inputAddress);
    return this.readText(this.run(call, input.length));
  }

  lines(call: HotCall, input: string): string {
    const text = check.text(input, "text");
    let output = "";
    let size = 0;
    for (let start = text.startsWith("\ufeff") ? 1 : 0; start < text.length; ) {
      const end = text.indexOf("\n", start + CHUNK_SIZE) + 1 || text.length;
      const written = this.write(text.slice(start, end));
      size += written;
      check.checkSize(size);
      const chunk = this.readText(this.run(call, written));
      try {
        output += chunk;
      } catch {
        throw new OidLabError("limit", "the result is over JavaScript's limit on the length of a string");
      }
      start = end;
    }
    return output;
  }

  private run(call: HotCall, size: number): number {
    const length = call(size);
    if (length < 0) this.bridge.call("hotError");
    this.refreshViews();
    return length;
  }

  /** When wasm memory grows, the views of it become empty. */
  private refreshViews(): void {
    if (this.bytes.length === 0) {
      this.bytes = new Uint8Array(this.bridge.exports.mem.buffer);
      this.words = new Uint32Array(this.bytes.buffer);
    }
  }

  private reserve(size: number): void {
    if (size > this.capacity || this.capacity !== DEFAULT_CAPACITY) {
      this.capacity = Math.max(size, DEFAULT_CAPACITY);
      this.inputAddress = this.bridge.exports.reserve(this.capacity) >>> 0;
    }
    this.refreshViews();
  }

  private write(text: string, capacity = text.length): number {
    this.reserve(capacity);
    const { read, written } = encoder.encodeInto(
      text,
      this.bytes.subarray(this.inputAddress, this.inputAddress + this.capacity),
    );
    return read < text.length ? this.write(text, written + 3 * (text.length - read)) : written;
  }

  /** Copies a short ASCII string by a loop. With encodeInto(), one `encode` call takes 1.3 times as long. */
  private writeShort(text: string): number {
    if (text.length > 128) return this.write(text);
    this.reserve(text.length);
    const { bytes, inputAddress } = this;
    let seen = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      bytes[inputAddress + i] = unit;
      seen |= unit;
    }
    return seen < 0x80 ? text.length : this.write(text);
  }

  private outputAddress(): number {
    return this.words[this.outputSlot] as number;
  }

  private readText(length: number): string {
    const start = this.outputAddress();
    return decoder.decode(this.bytes.subarray(start, start + length));
  }
}
