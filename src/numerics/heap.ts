/**
 * The kernels' memory, shared by every thread of a team, and its allocator.
 * The memory is always of the shared kind, even on one thread, since growing that kind leaves views valid.
 */
import { ALLOCATOR_WORDS, HEAP_START } from "./layout.ts";

/** A byte address in the heap. */
export type Pointer = number;

/** The work needs more memory than WebAssembly, or this device, gives. */
export class OutOfMemoryError extends Error {
  override readonly name = "OutOfMemoryError";

  constructor() {
    super("The solver ran out of memory. Ask for fewer digits, a longer wavelength or a simpler scene.");
  }
}

const PAGE = 65536;
const MOST_PAGES = 65535;
/** Blocks are aligned to a cache line, and the line before each holds its size and the next free block. */
const LINE = 64;
const [LOCK, FIRST_FREE, TOP] = [0, 1, 2].map((index) => ALLOCATOR_WORDS / 4 + index);

let memory: WebAssembly.Memory;
let words: Uint32Array;

export function createMemory(): WebAssembly.Memory {
  // Phones refuse to reserve the whole address space.
  for (let maximum = MOST_PAGES; maximum > 1024; maximum >>= 1) {
    try {
      const created = new WebAssembly.Memory({ initial: 512, maximum, shared: true });
      new Uint32Array(created.buffer)[TOP] = HEAP_START;
      return created;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  throw new OutOfMemoryError();
}

export function attachMemory(shared: WebAssembly.Memory): void {
  memory = shared;
  words = new Uint32Array(memory.buffer);
}

/** Makes all that any thread has allocated visible to this one. */
export function catchUpWithGrowth(): void {
  const needed = Math.ceil(Atomics.load(words, TOP) / PAGE);
  if (needed * PAGE <= words.byteLength) return;
  memory.grow(0);
  attachMemory(memory);
}

function growTo(end: number): void {
  const pages = memory.grow(0);
  const missing = Math.ceil(end / PAGE) - pages;
  // Pages cost nothing until they are touched, so take plenty where that is allowed.
  for (const extra of missing > 0 ? [Math.max(missing, pages >> 1), missing] : [0]) {
    try {
      memory.grow(extra);
      attachMemory(memory);
      return;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  throw new OutOfMemoryError();
}

function locked<Result>(action: () => Result): Result {
  while (Atomics.compareExchange(words, LOCK, 0, 1) !== 0);
  try {
    catchUpWithGrowth();
    return action();
  } finally {
    Atomics.store(words, LOCK, 0);
  }
}

const sizeWord = (block: Pointer): number => block / 4;
const nextWord = (block: Pointer): number => block / 4 + 1;

/** Uninitialized memory: the first free block that fits. Many small blocks belong in an `Arena`. */
export function allocate(bytes: number): Pointer {
  const size = (Math.ceil(bytes / LINE) + 1) * LINE;
  return locked(() => {
    let link = FIRST_FREE;
    while (words[link] && words[sizeWord(words[link])] < size) link = nextWord(words[link]);
    let block = words[link];
    if (!block) {
      block = words[TOP];
      if (block + size > words.byteLength) growTo(block + size);
      Atomics.store(words, TOP, block + size);
    } else if (words[sizeWord(block)] === size) {
      words[link] = words[nextWord(block)];
    } else {
      words[link] = block + size;
      words[sizeWord(block + size)] = words[sizeWord(block)] - size;
      words[nextWord(block + size)] = words[nextWord(block)];
    }
    words[sizeWord(block)] = size;
    return block + LINE;
  });
}

export function free(pointer: Pointer): void {
  locked(() => {
    let block = pointer - LINE;
    let end = block + words[sizeWord(block)];
    // The list is sorted by address. Take out the free neighbours, then put the merged block in.
    let link = FIRST_FREE;
    while (words[link] && words[link] <= end) {
      const other = words[link];
      const otherEnd = other + words[sizeWord(other)];
      if (otherEnd < block) {
        link = nextWord(other);
        continue;
      }
      words[link] = words[nextWord(other)];
      block = Math.min(block, other);
      end = Math.max(end, otherEnd);
    }
    if (end === words[TOP]) {
      Atomics.store(words, TOP, block);
      return;
    }
    words[sizeWord(block)] = end - block;
    words[nextWord(block)] = words[link];
    words[link] = block;
  });
}

/** The bytes that are allocated now. */
export function bytesInUse(): number {
  return locked(() => {
    let total = words[TOP] - HEAP_START;
    for (let block = words[FIRST_FREE]; block; block = words[nextWord(block)]) total -= words[sizeWord(block)];
    return total;
  });
}

export function doubles(pointer: Pointer, count: number): Float64Array {
  return new Float64Array(words.buffer, pointer, count);
}

export function integers(pointer: Pointer, count: number): Int32Array {
  return new Int32Array(words.buffer, pointer, count);
}
