// The text of Shipments.tsx, the grid of a transportation problem's answer, in English and Russian.
import { strings } from "../../i18n";

export const t = strings(
  {
    shipments: "Shipments",
    shipped: "Shipped",
    received: "Received",
    potential: "Potential",
    total: "Total",
    toExcel: "Save the shipments as Excel",
    print: "Print",
    forbidden: "no route",
    potentials:
      "The potentials are the prices of the suppliers and the consumers. On a route that is used, and not full, the two add up to its cost.",
  },
  {
    shipments: "Перевозки",
    shipped: "Отправлено",
    received: "Получено",
    potential: "Потенциал",
    total: "Итого",
    toExcel: "Сохранить перевозки в Excel",
    print: "Печать",
    forbidden: "нет маршрута",
    potentials:
      "Потенциалы — это цены поставщиков и потребителей. На занятом, но не заполненном маршруте их сумма равна его стоимости.",
  },
);
