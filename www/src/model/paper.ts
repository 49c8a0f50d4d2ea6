/** The DOI of the paper that the decomposition method comes from. */
export const PAPER_DOI = "10.18698/1812-3368-2016-6-32-41";
/** The paper's permanent link. */
export const PAPER_URL = `https://doi.org/${PAPER_DOI}`;
