// The words of the Open button, of its dialog's title and of the buttons that save a solution, in
// English and Russian.
import { strings } from "../../i18n";

export const t = strings(
  {
    open: "Open",
    openTitle: "Open a file",
    drop: "Drop the file to open it",
    pasted: "Pasted text",

    saveSolution: "Save the solution",
    solutionAs: (format: string) => `Save the solution as ${format}`,
    ownColumns: "The CSV has your own columns, and one more: “chosen”.",
  },
  {
    open: "Открыть",
    openTitle: "Открыть файл",
    drop: "Отпустите файл, чтобы открыть его",
    pasted: "Вставленный текст",

    saveSolution: "Сохранить решение",
    solutionAs: (format) => `Сохранить решение в ${format}`,
    ownColumns: "В CSV будут ваши столбцы и ещё один: «chosen».",
  },
);
