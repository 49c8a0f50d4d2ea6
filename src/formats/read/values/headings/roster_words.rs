//! The words that are recognised in the tables of a roster: its *demand*, which is the number of
//! people needed in each period, and its list of shifts.
//!
//! The lists draw on English, Russian, German, Spanish, French, Portuguese and Italian. Their words
//! are in lower case, without accents, and separated by spaces. An entry that ends in `*` matches
//! any word that starts so.

/// Words that say that a column is the demand.
pub const NEEDED: &str = "need needs needed required requirement* demand staffing headcount fte \
    нужно требуется необходимо потребност* численност* bedarf personalbedarf benotigt* soll \
    besetzung mindestbesetzung necesari* necesidad* requerid* demanda besoin* requis necessaire* \
    effectif* necessari* necessidade* fabbisogno richiest* staff workers employees agents nurses \
    operators сотрудник* работник* персонал* оператор* mitarbeiter* personal empleados \
    trabajadores personnel employes funcionarios addetti dipendenti personale";
/// Words for a number of people, which may be the demand or the size of a booking.
pub const PEOPLE: &str = "people persons cover coverage min minimum count number officers guards \
    cashiers drivers waiters cooks doctors volunteers crew человек людей чел количество кол \
    минимум personen anzahl personas personnes pessoas persone minimo";
/// Words for hours, or for the time of day.
pub const HOURS: &str = "hour hours hr hrs h time times час часы часа часов ч время stunde stunden \
    std zeit uhrzeit hora horas horario heure heures horaire horaires ora ore orario";
/// Words for minutes.
pub const MINUTES: &str = "m min mins minute minutes м мин минут минуты минута minuten minutos \
    minuti";
/// Words for days, or for a date.
pub const DAYS: &str = "d day days weekday weekdays date д дн день дня дней дни сутки суток дата \
    tag tage wochentag datum dia dias fecha j jour jours giorno giorni data";
/// Words for a week.
pub const WEEKS: &str = "week недел* woche kw semana semaine settimana";
/// Words that head a column of the names of periods.
pub const PERIODS: &str = "period* slot interval* month shift период* интервал* месяц смена \
    zeitraum intervall monat schicht mes mois mese turno creneau fascia";
/// The names of parts of a day.
pub const DAY_PARTS: &str = "morning* afternoon* evening* night* day noon midday lunch dinner \
    breakfast early late am pm утро утрен* день дневн* вечер* ноч* обед fruh* spat* nacht* morgen* \
    vormittag* mittag* nachmittag* abend* manana mediodia tarde noche matin midi soir* nuit manha \
    noite mattin* pomeriggio sera notte";
/// Words for nights, which may be night shifts or the length of a stay.
pub const NIGHTS: &str = "nights nachte noches nuits noites notti ночей ночи";
/// Words by which a cell says that nobody is needed.
pub const CLOSED: &str = "closed off закрыто выходной geschlossen cerrado ferme fechado chiuso";
/// Words for the start of a period or a shift.
pub const STARTS: &str = "start* from begin* in начал* с от von ab anfang inicio desde de entrada \
    debut inizio dalle da";
/// Words for the end of a period or a shift.
pub const ENDS: &str = "end ends ending to until till finish* out конец окончани* до по bis ende \
    fin fim hasta salida saida ate a termino fine alle";

/// Words that head a column of the names of shifts.
pub const NAMES: &str = "name shift shifts code type pattern смена смены название имя schicht \
    bezeichnung turno nombre nom poste nome";
/// Words for a shift's length.
pub const LENGTHS: &str = "length duration длительност* продолжительност* длина dauer lange \
    duracion duree duracao durata";
/// Words for what a shift costs.
pub const PAY: &str = "cost* price pay wage* rate salary стоимост* цена оплата ставка затраты \
    зарплата kosten preis lohn precio salario tarifa cout* prix taux salaire custo* preco prezzo \
    paga tariffa";
/// Words that say that pay is by the hour.
pub const HOURLY: &str = "hourly почасов* stundenlohn stundensatz";
/// Words for a break in a shift.
pub const BREAKS: &str = "break breaks lunch rest перерыв* обед* pause* pausen* descanso pausa";
/// Words for “after”, as in the break `30m after 4h`.
pub const AFTER: &str = "after через после nach tras despues apres apos dopo";
/// Words for “at”, as in the break `30m at 12:00`.
pub const AT: &str = "at в um a as alle";
/// Words for a maximum, such as the most people on a shift or its greatest length.
pub const MAXIMUM: &str = "max maximum most limit cap available максимум макс более больше лимит \
    доступно maximal hochstens verfugbar maximo disponible* massimo";
/// Words for a minimum, such as the fewest people on a shift.
pub const MINIMUM: &str = "min minimum least минимум мин менее меньше mindestens minimal minimo";
