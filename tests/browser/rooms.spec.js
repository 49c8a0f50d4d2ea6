// Tests of plans with named rooms: a guest house that updates its bookings on a second day, and an
// office with meeting rooms. A plan starts with "counted" rooms, which are only a number, until the
// user names them. "Frozen" samples are what an earlier release stored, kept in the folder
// `frozen`.
import { readFileSync } from "node:fs";
import {
  dropFile,
  frozenSample,
  printedPage,
  downloadedFile,
  sharedLink,
} from "./support/files.js";
import { textField, expectNoSideScroll, expectSaved } from "./support/form.js";
import { button, expect, expectAccessible, expectObjective, test } from "./support/page.js";

/** The best total of guest-house.csv with the named rooms of guest-house-rooms.csv. */
const GUEST_HOUSE_TOTAL = 7415;

const sampleCsv = (name) => readFileSync(new URL(`../files/${name}.csv`, import.meta.url), "utf8");
const dialog = (page) => page.getByRole("dialog");
const region = (page, name) => page.getByRole("region", { name, exact: true });
const chart = (page) => page.getByRole("application", { name: "Room chart" });

/** Opens a sample of bookings from tests/files/ as a plan with this number of unnamed rooms. */
async function openWithCountedRooms(page, name, capacity) {
  await page.goto("./");
  await dropFile(page, `${name}.csv`, sampleCsv(name));
  await dialog(page).getByLabel("Capacity", { exact: true }).fill(String(capacity));
  await page.keyboard.press("Enter");
  await expect(button(page, "Name them")).toBeVisible();
}

/** Opens a sample of bookings, and then the dialog in which its rooms are named. */
async function openRoomNaming(page, name, capacity) {
  await openWithCountedRooms(page, name, capacity);
  await button(page, "Name them").click();
}

/** Loads a sample list of rooms into the open dialog. */
async function loadRoomList(page, name) {
  const file = { name: `${name}.csv`, mimeType: "text/csv", buffer: Buffer.from(sampleCsv(name)) };
  await dialog(page).locator("input[type=file]").setInputFiles(file);
}

/** Exports the plan as CSV. Returns each booking's cells, and its room, which is "" if refused. */
async function exportedRows(page) {
  const { text } = await downloadedFile(page, button(page, "Export as CSV"));
  const [header, ...lines] = text.trim().split("\n");
  // The room is in the column after "accepted".
  const roomColumn = header.split(",").indexOf("accepted") + 1;
  return lines.map((line) => ({ cells: line.split(","), room: line.split(",")[roomColumn] }));
}

const roomsByGuest = async (page) =>
  Object.fromEntries((await exportedRows(page)).map(({ cells, room }) => [cells[0], room]));

async function openGuestHouse(page) {
  await openRoomNaming(page, "guest-house", 6);
  await loadRoomList(page, "guest-house-rooms");
  await expect(textField(page, "Room 3: Closed")).toHaveValue("2027-07-09 – 2027-07-15");
  await expect(dialog(page).getByLabel("Type of room")).toHaveValue("Room type");
  await expect(dialog(page).getByLabel("Promise the")).toHaveValue("Status=Confirmed");
  await expect(dialog(page).getByLabel("Hold those")).toHaveValue("Room");
  await expectAccessible(page);
  await button(page, "Save").click();
  await expectObjective(page, GUEST_HOUSE_TOTAL);
}

test("a guest house keeps its confirmed guests, and on the second day moves only what it must", async ({
  page,
  browser,
}) => {
  await openGuestHouse(page);
  const firstDayRooms = await roomsByGuest(page);
  for (const { cells, room } of await exportedRows(page)) {
    const [, arrival, departure, , , status, bookedRoom] = cells;
    if (status === "Confirmed") expect(room).toBe(bookedRoom);
    if (room === "3") expect(departure <= "2027-07-09" || arrival > "2027-07-15").toBe(true);
  }
  // "season" is what one more room of the type on show would add to the total.
  await expect(page.getByTestId("season")).toHaveAttribute("data-value", /^(1025|1220)$/);
  await expectSaved(page);
  await page.reload();
  await expectObjective(page, GUEST_HOUSE_TOTAL);

  // Vogel withdraws, Lopez outbids O'Brien, Newman is new, and the rows come in another order.
  const [header, ...rows] = sampleCsv("guest-house").trim().split("\n");
  const secondDayRows = rows
    .filter((row) => !row.startsWith("Vogel"))
    .map((row) => (row.startsWith("Lopez") ? row.replace("260", "300") : row))
    .concat("Newman,2027-07-21,2027-07-24,Double,200,Confirmed,2")
    .toReversed();
  await dropFile(page, "tuesday.csv", [header, ...secondDayRows].join("\n"));
  await button(page, "Update the plan").click();
  await expect(region(page, "New")).toContainText("Newman 21 Jul – 24 Jul, 3 nights, 200");
  await expect(region(page, "Changed")).toContainText("Lopez Total: 260 → 300");
  await expect(region(page, "Gone")).toContainText("Vogel");
  await expectAccessible(page);
  await button(page, "Accept the changes").click();
  await expectObjective(page, 7635);
  await expect(region(page, "After the last change")).toHaveText(/Out: O'Brien\s*In: Lopez$/);
  const { Vogel: _gone, ...stayed } = firstDayRooms;
  const secondDayRooms = { ...stayed, "O'Brien": "", Lopez: firstDayRooms["O'Brien"], Newman: "2" };
  expect(await roomsByGuest(page)).toEqual(secondDayRooms);

  const otherPage = await browser.newPage();
  await otherPage.goto(await sharedLink(page));
  await expectObjective(otherPage, 7635);
  expect(await roomsByGuest(otherPage)).toEqual(secondDayRooms);
  await otherPage.close();
});

test("counted rooms promise the confirmed guests when asked, and only then", async ({ page }) => {
  const promiseSelect = page.getByLabel("Promise the bookings with");
  // In guest-house.csv, the column at index 5 is Status.
  const refusedConfirmed = async () =>
    (await exportedRows(page)).filter(({ cells, room }) => cells[5] === "Confirmed" && !room);
  await openWithCountedRooms(page, "meetings", 3);
  await expect(promiseSelect).toHaveCount(0);

  await openWithCountedRooms(page, "guest-house", 5);
  expect(await refusedConfirmed()).not.toEqual([]);
  await button(page, "Promise them").click();
  await expect(region(page, "Pins")).toContainText("10 promised");
  expect(await refusedConfirmed()).toEqual([]);
  await expectSaved(page);
  await page.reload();
  await expect(promiseSelect).toHaveValue("Status=Confirmed");

  const newcomer = "Newman,2027-07-25,2027-07-27,Double,200,Confirmed,2";
  await dropFile(page, "tuesday.csv", `${sampleCsv("guest-house").trim()}\n${newcomer}`);
  await button(page, "Update the plan").click();
  await button(page, "Accept the changes").click();
  await expect(region(page, "Pins")).toContainText("11 promised");
  await promiseSelect.selectOption("none");
  await expect(region(page, "Pins")).toHaveCount(0);

  await button(page, "Promise them").click();
  await button(page, "Name them").click();
  await loadRoomList(page, "guest-house-rooms");
  await expect(dialog(page).getByLabel("Hold those")).toHaveValue("Room");
  await button(page, "Save").click();
  await expectObjective(page, GUEST_HOUSE_TOTAL + 200);
});

/** The guest house's room chart shows six rooms, and the nights of 2 to 22 July. */
const CHART_ROOMS = 6;
const CHART_FIRST_DAY = 2;
const CHART_NIGHTS = 21;

/** The `[x, y]` on the screen of the middle of a chart cell: a room, from 1, and a day of July. */
async function chartPoint(page, room, day) {
  const rows = await chart(page).boundingBox();
  const axis = await page.locator(".plan-band .plan-axis").boundingBox();
  const x = axis.x + ((day - CHART_FIRST_DAY + 0.5) / CHART_NIGHTS) * axis.width;
  const y = rows.y + ((room - 0.5) / CHART_ROOMS) * rows.height;
  return [x, y];
}

/** Drags between two cells of the room chart, each given as `[room, day]`. */
async function drag(page, from, to) {
  await page.mouse.move(...(await chartPoint(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await chartPoint(page, ...to)), { steps: 3 });
  await page.mouse.up();
}

test("a booking is dragged to a room and a room is closed, by pointer and by keyboard", async ({
  page,
}) => {
  await openGuestHouse(page);
  const booking = region(page, "Booking");
  await drag(page, [4, 18], [2, 18]);
  await expect(booking).toContainText(/Dubois.*room 2/);
  await chart(page).press("Shift+ArrowDown");
  await expect(page.getByRole("alert")).toContainText(
    "Dubois and García: They need room 3 at the same time.",
  );
  await booking.getByLabel("Hold in room").selectOption("4");
  await expect(booking).toContainText(/Dubois.*room 4/);

  await drag(page, [6, 22], [6, 21]);
  await page.getByRole("slider", { name: "Night" }).press("Home");
  await page.getByLabel("Close a room on this night").selectOption({ label: "2" });
  await expect(page.getByRole("alert")).toContainText(
    "Jones: It holds room 2, which is closed during that time.",
  );
  await button(page, "Edit the list").click();
  await expect(textField(page, "Room 6: Closed")).toHaveValue("2027-07-21 – 2027-07-22");
  await expect(textField(page, "Room 2: Closed")).toHaveValue("2027-07-02");
  await textField(page, "Room 2: Closed").fill("some day");
  await button(page, "Save").click();
  await expect(dialog(page).getByRole("alert")).toHaveText(/^“some day” does not say when/);
  await expect(textField(page, "Room 2: Closed")).toHaveAttribute("aria-invalid", "true");
  await textField(page, "Room 2: Closed").fill("");
  await button(page, "Save").click();
  await expectObjective(page, GUEST_HOUSE_TOTAL);
});

test("an office seats every meeting, speaks of no guests, and prints the whole week", async ({
  page,
}) => {
  await openRoomNaming(page, "meetings", 3);
  // The chart opens on the whole of the first day with a refusal, its morning included.
  await expect(page.locator(".plan-chart-head h3")).toHaveText(/^Tue, 12 Jan 2027 0\d:\d\d/);
  const seats = { Small: 4, Middle: 8, Board: 14 };
  for (const [index, [name, count]] of Object.entries(seats).entries()) {
    await textField(page, `Room ${index + 1}: Name`).fill(name);
    await textField(page, `Room ${index + 1}: Seats`).fill(String(count));
  }
  await expect(dialog(page).getByLabel("Number of people")).toHaveValue("Attendees");
  await button(page, "Save").click();
  await expect(button(page, "Edit the list")).toBeVisible();
  await expectObjective(page, 34);
  const placed = (await exportedRows(page)).filter(({ room }) => room);
  // In meetings.csv, the column at index 4 is Attendees.
  expect(placed.filter(({ cells, room }) => Number(cells[4]) <= seats[room])).toHaveLength(34);

  await button(page, "Edit: Board prep 14").click();
  await textField(page, "People").fill("20");
  await expect(page.locator("body")).not.toContainText(/guest|season/i);
  await button(page, "Save").click();
  await expect(region(page, "Booking")).toContainText("No room that it could have seats 20.");
  await expectObjective(page, 33);

  const printout = await printedPage(page, button(page, "Print"));
  await expect(printout.getByRole("heading", { level: 3 })).toHaveText([
    /^Mon, 11/,
    /^Tue, 12/,
    /^Wed, 13/,
    /^Thu, 14/,
    /^Fri, 15/,
    "Bookings",
  ]);
  await expect(printout.getByRole("table").last().locator("tbody tr")).toHaveCount(36);
});

test("a list of rooms that is dropped on a plan becomes its rooms", async ({ page }) => {
  await page.goto("./");
  await dropFile(page, "rooms.csv", sampleCsv("guest-house-rooms"));
  await expect(dialog(page)).toContainText("open your bookings first");
  await dropFile(page, "guest-house.csv", sampleCsv("guest-house"));
  await expect(dialog(page)).toContainText("30 stays");
  await dialog(page).getByLabel("Capacity", { exact: true }).fill("6");
  await page.keyboard.press("Enter");
  await expect(button(page, "Name them")).toBeVisible();

  await dropFile(page, "rooms.csv", sampleCsv("guest-house-rooms"));
  await button(page, "It is something else").click();
  await expect(button(page, "Open the problem")).toBeVisible();
  await dropFile(page, "rooms.csv", sampleCsv("guest-house-rooms"));
  await button(page, "Use as the rooms").click();
  await expect(textField(page, "Room 3: Closed")).toHaveValue("2027-07-09 – 2027-07-15");
  await button(page, "Save").click();
  await expectObjective(page, GUEST_HOUSE_TOTAL);
});

test("a frozen link with named rooms opens, and fits a phone", async ({ page }) => {
  const { hash, objective } = frozenSample("rooms-link");
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`./${hash}`);
  await expectObjective(page, objective);
  await button(page, "Edit the list").click();
  await expect(textField(page, "Room 2: Closed")).toHaveValue("2027-07-03");
  await expectNoSideScroll(page);
});
