import { allocate, doubles, free, type Pointer } from "./heap.ts";

const CHUNK = 1 << 18;

/** Heap memory that is freed all at once. */
export class Arena {
  private readonly chunks: Pointer[] = [];
  private next = 0;
  private end = 0;

  /** Uninitialized, and aligned to a cache line. */
  bytes(count: number): Pointer {
    const size = Math.ceil(count / 64) * 64;
    if (size > CHUNK / 4) return this.adopt(allocate(size));
    if (this.next + size >= this.end) {
      this.next = this.adopt(allocate(CHUNK));
      this.end = this.next + CHUNK;
    }
    this.next += size;
    return this.next - size;
  }

  /** A copy of the values in the heap. */
  store(values: ArrayLike<number>): Pointer {
    const pointer = this.bytes(8 * values.length);
    doubles(pointer, values.length).set(values);
    return pointer;
  }

  /** Takes over a block from `allocate`, such as one that another thread made. */
  adopt(pointer: Pointer): Pointer {
    this.chunks.push(pointer);
    return pointer;
  }

  dispose(): void {
    for (const chunk of this.chunks.splice(0)) free(chunk);
    this.next = this.end = 0;
  }
}

export function withArena<Result>(action: (arena: Arena) => Result): Result {
  const arena = new Arena();
  try {
    return action(arena);
  } finally {
    arena.dispose();
  }
}

export async function withArenaAsync<Result>(action: (arena: Arena) => Promise<Result>): Promise<Result> {
  const arena = new Arena();
  try {
    return await action(arena);
  } finally {
    arena.dispose();
  }
}

/** For building an object that goes on to own the arena: it is freed only if the building fails. */
export async function intoArena<Result>(build: (arena: Arena) => Promise<Result>): Promise<Result> {
  const arena = new Arena();
  try {
    return await build(arena);
  } catch (error) {
    arena.dispose();
    throw error;
  }
}
