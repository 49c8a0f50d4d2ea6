//! The words that label the rows and columns of matrices and transportation tableaux, in several
//! languages. Each list is separated by spaces, in lower case and without accents. A word that ends
//! in `*` matches any ending.

use crate::formats::read::values::mentions;

/// Labels of values that are to be minimised.
pub const COSTS: &str = "cost costs затраты издержки расходы kosten coste costes costo costos \
    costi cout couts custo custos";
/// Labels of values that are to be maximised.
pub const GAINS: &str = "profit* revenue* benefit* score* rating* preference* gain gains прибыл* \
    доход* выручк* gewinn* deckungsbeitrag nutzen erlos* beneficio* ganancia* utilidad benefice* \
    lucro* ricav* guadagn*";
/// Labels of values that may be either costs or gains.
pub const VALUES: &str = "value values objective price* worth ценност* цел* цена цены стоимост* \
    wert werte ziel* preis* valor valores objetivo precio* valeur* objectif prix preco* valore \
    valori obiettivo prezz*";
/// Labels of the row that says how often each item may be chosen.
pub const COPIES: &str = "copies upper available stock копий копии верхн* запас* kopien obergrenze \
    verfugbar copias copie disponible* disponivel disponibil*";
/// Labels of the row in which a spreadsheet solver leaves its answer.
pub const ANSWERS: &str = "x decision* solution chosen choose selected take variable* changing \
    решени* выбор выбран* переменн* план losung entscheidung* auswahl solucion seleccion choix \
    solucao decisao variave* soluzione scelta variabil*";
/// Headings of the column in which a spreadsheet sums each limit's row, and of the columns that
/// follow it, such as the sign and the slack.
pub const SUMS: &str = "lhs used usage sumproduct count sign rhs slack surplus лев* использ* факт \
    знак verbrauch genutzt usado utilizado utilise usato utilizzato";
/// Labels of the amount that a source has to send.
pub const SUPPLY: &str = "supply supplies capacity capacities available availability stock запас* \
    предложени* мощност* наличие angebot kapazitat vorrat oferta capacidad disponibilidad offre \
    capacite disponibilite capacidade disponibilidade offerta capacita disponibilita";
/// Labels of the amount that a destination must receive.
pub const DEMAND: &str = "demand* requirement* required need needs спрос* потребност* nachfrage \
    bedarf besoin* procura necessidade* domanda richiesta fabbisogno";

/// Whether a label has a word for values, gains or costs.
pub fn names_values(label: &str) -> bool {
    [VALUES, GAINS, COSTS]
        .iter()
        .any(|list| mentions(label, list))
}
