// What the dialog of Open holds. It is loaded on first use.
import { Chooser } from "./Chooser";
import type { Opening } from "./opening";
import { Reading } from "./Reading";
import "./reading.css";

export const Contents = ({ file, isDragging }: { file: Opening | null; isDragging: boolean }) =>
  file ? <Reading file={file} /> : <Chooser isDragging={isDragging} />;
