/** A decorative line icon, given as a path on a 16 × 16 grid. */
export function Icon({ path }: { path: string }) {
  return (
    <svg class="glyph" viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}
