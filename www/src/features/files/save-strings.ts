// The words of the Save button and its dialog, in English and Russian.
import { strings } from "../../i18n";

export const t = strings(
  {
    save: "Save",
    saveTitle: "Save the problem",
    formats: {
      json: "Keeps everything, and opens here again.",
      lp: "Readable algebra, for HiGHS, Gurobi, CPLEX and GLPK.",
      mps: "The exchange format of solvers.",
    },
    unfinished:
      "Some typing in the form is unfinished. The file will hold the problem as it was before it.",
  },
  {
    save: "Сохранить",
    saveTitle: "Сохранить задачу",
    formats: {
      json: "Хранит всё и снова открывается здесь.",
      lp: "Читаемая запись для HiGHS, Gurobi, CPLEX и GLPK.",
      mps: "Формат обмена между решателями.",
    },
    unfinished: "В форме есть незаконченный ввод. В файл попадёт задача, какой она была до него.",
  },
);
