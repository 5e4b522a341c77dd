/** Where static data ends and the host's regions begin. Every kernel exports this. */
export function heapBase(): usize {
  return __heap_base
}
