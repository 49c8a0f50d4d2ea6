import { useRef, useState } from "preact/hooks";

/**
 * Reorders a sheet of `count` rows, numbered from 0, by drag and drop. A row is dragged by the
 * element that has its `handleProps`, and dropped on any element with another row's `targetProps`.
 */
export function useRowDragging(count: number, onDrop: (source: number, target: number) => void) {
  const draggedRow = useRef<number | undefined>(undefined);
  const [hoveredRow, setHoveredRow] = useState<number>();
  /**
   * The row that a drop counts for. A drop on the sheet's extra blank row counts for the last one.
   */
  const entryAt = (row: number) => Math.min(row, count - 1);
  return {
    handleProps: (row: number) => ({
      draggable: row < count,
      onDragStart(event: DragEvent) {
        draggedRow.current = row;
        // Firefox starts no drag that carries no data.
        event.dataTransfer?.setData("application/x-row", String(row));
      },
      onDragEnd() {
        draggedRow.current = undefined;
        setHoveredRow(undefined);
      },
    }),
    targetProps: (row: number) => ({
      onDragOver(event: DragEvent) {
        if (draggedRow.current === undefined) return;
        event.preventDefault();
        setHoveredRow(entryAt(row));
      },
      onDrop(event: DragEvent) {
        if (draggedRow.current === undefined) return;
        event.preventDefault();
        onDrop(draggedRow.current, entryAt(row));
      },
    }),
    /** The class that shows on which side of this row the dragged one would land. */
    dropClass(row: number): string | undefined {
      if (draggedRow.current === undefined || row !== hoveredRow || row === draggedRow.current)
        return undefined;
      return row < draggedRow.current ? "sheet-drop-above" : "sheet-drop-below";
    },
  };
}
