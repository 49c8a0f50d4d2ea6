// The words of the chart of occupancy and prices (Occupancy.tsx), in English and Russian.
import { formatNumber, strings } from "../../i18n";

export const t = strings(
  {
    capacity: "Capacity",
    chart: {
      days: "Occupancy and price, night by night",
      times: "Occupancy and price through the day",
    },
    chartWithoutPrices: { days: "Occupancy, night by night", times: "Occupancy through the day" },
    kind: "Kind",
    occupied: "Occupied",
    price: "Price",
    priceMeaning:
      "A request is taken if it is worth more than the prices of the periods it holds, and declined if it is worth less.",
    period: "Period",
    occupiedCount: (used: number, capacity: number | undefined) =>
      capacity === undefined
        ? `${formatNumber(used)} occupied`
        : `${formatNumber(used)} of ${formatNumber(capacity)} occupied`,
    priceValue: (price: number) => `price ${formatNumber(price)}`,
  },
  {
    capacity: "Вместимость",
    chart: { days: "Загрузка и цена по суткам", times: "Загрузка и цена в течение дня" },
    chartWithoutPrices: { days: "Загрузка по суткам", times: "Загрузка в течение дня" },
    kind: "Вид",
    occupied: "Занято",
    price: "Цена",
    priceMeaning:
      "Заявка принята, если её ценность выше суммы цен занятых ею периодов, и отклонена, если ниже.",
    period: "Период",
    occupiedCount: (used, capacity) =>
      capacity === undefined
        ? `занято ${formatNumber(used)}`
        : `занято ${formatNumber(used)} из ${formatNumber(capacity)}`,
    priceValue: (price) => `цена ${formatNumber(price)}`,
  },
);
