//! The concepts that the words of headings stand for, in English, Russian, German, Spanish, French,
//! Portuguese and Italian.
//!
//! A *concept* is a set of synonyms, such as [`ARRIVAL`]. `meaning.rs` works out from a heading's
//! concepts what its column holds, in a table of *requests*: bookings, jobs or other items, one in
//! each row.

use crate::formats::read::values::currency::currency_named;
use crate::formats::read::values::words::words;
use std::collections::HashMap;
use std::sync::LazyLock;

/// A set of concepts, a bit for each.
pub type Concepts = u64;

/// Declares a constant with a bit of its own for each concept, and `LISTS` with their words.
macro_rules! concepts {
    ($($(#[$doc:meta])* $name:ident: $words:literal,)*) => {
        // This enum only numbers the constants, and so has their names.
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Bit { $($name,)* }
        $($(#[$doc])* pub const $name: Concepts = 1 << Bit::$name as u32;)*
        const LISTS: &[(Concepts, &str)] = &[$(($name, $words),)*];
    };
}

// The words are in lower case and without accents, and a word may stand in several lists. A phrase
// of two words is listed without its space, as `checkin` is.
concepts! {
    ARRIVAL: "arrival arrivals arrive arrives checkin заезд заезда прибытие прибытия приезд \
        приезда заселение заселения въезд anreise ankunft llegada entrada arrivee chegada arrivo \
        ingresso entrata",
    START: "start starts starting begin begins beginning pickup начало начала старт первый beginn \
        anfang beginnt abholung inicio inicial comienzo recogida debut comeco retirada inizio \
        ritiro",
    FROM: "from first since с от ab vom erster desde primer primera premier premiere primeiro \
        primo dal dalle",
    /// Small words that mean a start only where they stand alone, since most also mean “of”.
    OF: "von de du da in",
    DEPARTURE: "departure departures depart departs checkout выезд выезда отъезд отъезда убытие \
        убытия выселение выселения abreise abfahrt salida saida partida partenza uscita sortie",
    LAST: "last through thru последний последняя letzter letzte ultimo ultima dernier derniere",
    TO: "to по",
    /// Words for an end that do not say whether the period that they name is still occupied.
    END: "end ends ending finish until till return dropoff конец конца окончание окончания \
        завершение до ende endet bis ruckgabe fin final hasta devolucion retour fim termino ate \
        fine termine alle riconsegna",
    /// Small words that mean an end only where they stand alone.
    AT: "a al au out",
    NIGHT: "night nightly adr ночь ноч сутки сут nacht ubernachtung noche nuit nuitee noite diaria \
        notte",
    NIGHTS: "nights nts ночей ночи ночевок суток nachte naechte ubernachtungen noches nuits \
        nuitees noites diarias notti pernottamenti",
    DAY: "day daily день дня tag tages dia diario jour journalier giorno giornaliera giornaliero",
    DAYS: "days дней дни tage dias jours giorni",
    HOUR: "hour hourly hr h час почасовая stunde stunden hora heure horaire ora oraria",
    HOURS: "hours hrs часа часов часы stunden std horas heures ore",
    MINUTE: "minute минуту минута minuten minuto",
    MINUTES: "minutes mins min мин минут минуты minuten minutos minuti",
    WEEK: "week weekly weekday неделя неделю еженедельная woche wochen semana semanal semaine \
        hebdomadaire settimana settimanale",
    WEEKS: "weeks недель недели wochen semanas semaines settimane",
    WEEKEND: "weekend выходные выходных wochenende",
    MONTH: "month months monthly мес месяц месяца месяцев monat monate mes meses mensual mois \
        mensuel mensal mese mesi mensile",
    YEAR: "year years yearly annual год года лет jahr jahre ano anos annee anno anni",
    SECONDS: "sec secs second seconds сек секунд sekunden segundos secondes secondi",
    LENGTH: "duration length los periods slots длительность продолжительность срок периодов dauer \
        duracion duree duracao durata",
    STAY: "stay stays проживание проживания aufenthalt estancia sejour estadia estada soggiorno",
    DATE: "date dates datetime dt дата даты datum fecha fechas data",
    TIME: "time times время zeit uhrzeit horario orario",
    VALUE: "value ценность ценности wert nutzen valor valeur valore",
    TOTAL: "total итого всего общая gesamt totale",
    REVENUE: "revenue выручка сумма доход summe umsatz erlos ingresos recette recettes receita \
        ricavo ricavi",
    AMOUNT: "amount betrag importe monto montant montante importo",
    PRICE: "price profit income worth fee bid цена цены стоимость прибыль оплата preis gewinn \
        precio beneficio prix benefice preco lucro prezzo profitto",
    EARNINGS: "earnings payout payment sales benefit charge charges заработок выплата einkunfte \
        einnahmen auszahlung verdienst ganancias revenus gains ganhos rendimentos guadagni \
        guadagno",
    RATE: "adr rate тариф ставка satz tarif tarifa tariffa diaria",
    COST: "cost score pay wage wages lohn salario salaire kosten coste costo cout custo",
    WEIGHT: "weight вес веса масса gewicht peso poids",
    SIZE: "size размер grosse groesse tamano taille tamanho dimensione",
    PER: "per each nightly daily hourly weekly monthly за в почасовая pro je por par",
    ALL: "all whole entire full все весь всю alle ganzen todas todo toda toutes tout tutte tutto",
    AVERAGE: "average avg mean unit средняя durchschnitt promedio medio media moyen unitario \
        unitaire",
    /// Words that tell one sum of money from another, since a table often has several.
    QUALIFIER: "gross net final end grand paid expected accommodation rental rent brutto netto \
        bruto brutos neto brut liquido lordo ttc ht итоговая",
    /// Words for “including” and “excluding”. They let “price with tax” count as a price, though
    /// “tax” alone is in [`OTHER`].
    WITH: "incl inc including included excl excluding with without before after без с учетом inkl \
        exkl mit ohne con sin avec hors com sem senza",
    NAME: "name names title subject summary surname item product project имя фио название \
        наименование фамилия предмет товар titel betreff nachname bezeichnung artikel gegenstand \
        nombre titulo asunto articulo nom titre objet nome assunto titolo oggetto",
    GUEST: "guest customer client гость гостя клиент клиента заказчик gast gastes kunde huesped \
        cliente voyageur hospede ospite",
    ID: "id label ref reference code confirmation код codigo referencia codice bestatigung \
        confirmacion confirmacao conferma",
    BOOKING: "booking book reservation request order заявка заявки бронь брони бронирование \
        бронирования заказ заказа buchung reservierung auftrag reserva prenotazione",
    EVENT: "job task event shift meeting session смена смены событие schicht termin veranstaltung \
        turno evento evenement",
    COPIES: "copies копий копии kopien copias copie",
    ROOM: "room комната номера zimmer habitacion chambre quarto camera stanza",
    ROOMS: "rooms номеров комнат habitaciones chambres quartos camere stanze",
    PERSON: "person pp head adult человека чел persona personne pessoa",
    PEOPLE: "people persons guests adults pax seats places beds party group attendees participants \
        passengers covers человек гостей взрослых мест personen gaste erwachsene platze teilnehmer \
        personas huespedes adultos plazas personnes voyageurs adultes pessoas hospedes lugares \
        persone ospiti adulti posti",
    QUANTITY: "quantity qty units demand load volume needed required штук объем menge cantidad \
        unidades quantite quantidade qtd quantita einheiten unites unita",
    COUNT: "count qty quantity кол количество число anzahl anz cantidad nombre nb nbre quantidade \
        qtd",
    NUMBER: "no num number nr n номер nummer numero",
    CAPACITY: "capacity cap limit budget вместимость грузоподъемность kapazitat capacidad capacite \
        capacidade capacita",
    KIND: "type category class тип категория typ art kategorie tipo categoria categorie tipologia",
    PLACE: "listing property unit apartment resource location venue объект зал inserat unterkunft \
        raum ort anuncio alojamiento sala annonce logement hebergement salle annuncio alloggio",
    CANCELLED: "cancelled canceled cancellation cancel отменено отменена отмена отмены storniert \
        storno stornierung cancelada cancelado cancelacion anulada annule annulee annulation \
        cancelamento annullata annullato cancellata cancellato cancellazione",
    CURRENCY: "currency валюта wahrung waehrung moneda divisa devise monnaie moeda valuta",
    /// Words for columns that are neither a request's own times nor its value, such as a tax.
    OTHER: "commission tax taxes vat iva tva ндс deposit discount cleaning service balance due \
        refund percent created modified updated booked birth status lead age phone комиссия налог \
        скидка предоплата создания рождения статус provision kommission steuer mwst anzahlung \
        rabatt gebucht erstellt comision impuesto descuento limpieza estado taxe acompte remise \
        statut comissao desconto commissione tassa sconto caparra stato",
    /// Words that add nothing to a heading's meaning.
    FILLER: "at on of the for is s o 1 period slot local scheduled planned во период am der des \
        den del la el le les l d do dos das di della dell e um",
}

/// The concepts of every word.
static CONCEPTS_BY_WORD: LazyLock<HashMap<&str, Concepts>> = LazyLock::new(|| {
    let mut known = HashMap::new();
    for &(concept, list) in LISTS {
        for word in list.split(' ') {
            *known.entry(word).or_default() |= concept;
        }
    }
    known
});

/// The words of a heading that the lexicon knows.
#[derive(Clone, Copy, Default)]
pub struct Keywords {
    /// For each word that is known, its concepts. A word may have several, of which one is meant.
    words: [Concepts; MAX_WORDS],
    /// How many of `words` are filled.
    count: usize,
    /// Whether some word of the heading is not in the lexicon.
    pub has_unknown: bool,
    /// Whether some word was found only after its plural ending was removed.
    pub has_plural: bool,
}

/// The most known words that are kept for a heading. A text with more is a sentence, and the rest
/// count as unknown.
const MAX_WORDS: usize = 10;
/// The most words in a compound such as `gesamtzimmerpreis`.
const MAX_COMPOUND_PARTS: usize = 3;
/// The fewest letters in a part of a compound. The last part is measured in bytes, and may also be
/// `id`, `nr` or `no`. A stem that is left by removing a plural ending or a linking letter must
/// have more bytes than this.
const MIN_STEM_LETTERS: usize = 3;

impl Keywords {
    /// Looks up each word of a heading: as it stands, then as a compound, then as a plural.
    pub fn of(label: &str) -> Self {
        let words = words(label);
        let mut keywords = Self::default();
        let mut rest = &words[..];
        while let [word, after @ ..] = rest {
            // Two words in a row, such as “check in”, are first looked up as one.
            let pair = after
                .first()
                .and_then(|next| CONCEPTS_BY_WORD.get([word.as_str(), next].concat().as_str()));
            rest = if pair.is_some() { &after[1..] } else { after };
            // A currency adds nothing to a heading's meaning, so it counts as a filler.
            let currency = || {
                currency_named(word)
                    .or_else(|| currency_named(&word.to_uppercase()))
                    .map(|_| FILLER)
            };
            let known = pair.or(CONCEPTS_BY_WORD.get(word.as_str()));
            if let Some(concepts) = known.copied().or_else(currency) {
                keywords.push(concepts);
                continue;
            }
            let was_pushed =
                keywords.push_compound(word, MAX_COMPOUND_PARTS) || keywords.push_plural(word);
            if !was_pushed {
                keywords.has_unknown = true;
            }
        }
        keywords
    }

    /// The keywords of this text followed by those of another.
    pub fn merged_with(mut self, other: Self) -> Self {
        for &concepts in &other.words[..other.count] {
            self.push(concepts);
        }
        Self {
            has_unknown: self.has_unknown || other.has_unknown,
            has_plural: self.has_plural || other.has_plural,
            ..self
        }
    }

    /// Whether some word may mean one of these concepts.
    pub fn has(&self, concepts: Concepts) -> bool {
        self.words.iter().any(|word| word & concepts != 0)
    }

    /// Whether every known word has a meaning among `concepts`, or is in [`FILLER`], [`OF`] or
    /// [`AT`].
    pub fn is_within(&self, concepts: Concepts) -> bool {
        self.words[..self.count]
            .iter()
            .all(|word| word & (concepts | FILLER | OF | AT) != 0)
    }

    /// Whether some known word has all its meanings among `concepts`.
    pub fn has_unmistakably(&self, concepts: Concepts) -> bool {
        self.words[..self.count]
            .iter()
            .any(|word| word & !concepts == 0)
    }

    fn push(&mut self, concepts: Concepts) {
        match self.words.get_mut(self.count) {
            Some(word) => {
                *word = concepts;
                self.count += 1;
            }
            None => self.has_unknown = true,
        }
    }

    /// Adds a plural such as `weights` or `werte` as its singular. Returns false, and adds nothing,
    /// if the singular is not known.
    fn push_plural(&mut self, word: &str) -> bool {
        let singular = ["s", "es", "e"]
            .iter()
            .filter_map(|ending| word.strip_suffix(ending))
            .filter(|stem| stem.len() > MIN_STEM_LETTERS)
            .find_map(|stem| CONCEPTS_BY_WORD.get(stem));
        let Some(&concepts) = singular else {
            return false;
        };
        self.push(concepts);
        self.has_plural = true;
        true
    }

    /// Adds the parts of a compound of at most `max_parts` words. Returns false, and adds nothing,
    /// unless they are all known.
    ///
    /// `anreisedatum` and `totalprice` are two words each. German may put an s or an n between
    /// them.
    fn push_compound(&mut self, word: &str, max_parts: usize) -> bool {
        let saved = *self;
        for (split, _) in word.char_indices().skip(MIN_STEM_LETTERS) {
            let (head, tail) = word.split_at(split);
            let without_linking_letter = || {
                CONCEPTS_BY_WORD.get(
                    head.strip_suffix(['s', 'n'])
                        .filter(|stem| stem.len() > MIN_STEM_LETTERS)?,
                )
            };
            let Some(&concepts) = CONCEPTS_BY_WORD.get(head).or_else(without_linking_letter) else {
                continue;
            };
            self.push(concepts);
            let may_be_word = tail.len() >= MIN_STEM_LETTERS || matches!(tail, "id" | "nr" | "no");
            if let Some(&concepts) = CONCEPTS_BY_WORD.get(tail).filter(|_| may_be_word) {
                self.push(concepts);
                return true;
            } else if max_parts > 2 && self.push_compound(tail, max_parts - 1) {
                return true;
            }
            *self = saved;
        }
        false
    }
}
