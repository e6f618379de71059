// Each thread's own stack of temporary memory. A kernel notes `scratchMark()`, takes what it needs, and
// gives it back by `resetScratch(mark)`.

let top: usize = 0;

export function resetScratch(mark: usize): void {
  top = mark;
}

// @inline
export function scratchMark(): usize {
  return top;
}

// @inline
export function takeScratch(bytes: i32): usize {
  const block = top;
  top += (bytes + 63) & ~63;
  return block;
}
