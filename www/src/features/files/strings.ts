import { strings } from "../../i18n";

export const t = strings(
  {
    open: "Open",
    openTitle: "Open a file",
    drop: "Drop the file to open it",
    pasted: "Pasted text",

    save: "Save",
    saveTitle: "Save the problem",
    formats: {
      json: "Keeps everything, and opens here again.",
      lp: "Readable algebra, for HiGHS, Gurobi, CPLEX and GLPK.",
      mps: "The exchange format of solvers.",
    },
    unfinished: "Some typing in the form is unfinished. The file will hold the problem as it was before it.",
    saveSolution: "Save the solution",
    solutionAs: (format: string) => `Save the solution as ${format}`,
    ownColumns: "The CSV has your own columns, and one more: “chosen”.",
  },
  {
    open: "Открыть",
    openTitle: "Открыть файл",
    drop: "Отпустите файл, чтобы открыть его",
    pasted: "Вставленный текст",

    save: "Сохранить",
    saveTitle: "Сохранить задачу",
    formats: {
      json: "Хранит всё и снова открывается здесь.",
      lp: "Читаемая запись для HiGHS, Gurobi, CPLEX и GLPK.",
      mps: "Формат обмена между решателями.",
    },
    unfinished: "В форме есть незаконченный ввод. В файл попадёт задача, какой она была до него.",
    saveSolution: "Сохранить решение",
    solutionAs: (format) => `Сохранить решение в ${format}`,
    ownColumns: "В CSV будут ваши столбцы и ещё один: «chosen».",
  },
);
