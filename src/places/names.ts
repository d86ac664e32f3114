/** Letters that Unicode does not take apart into a plain letter and an accent. */
const LETTERS: Record<string, string> = {
  ł: 'l',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ə: 'a',
};
const SHORT: Record<string, string> = { saint: 'st', sainte: 'ste', sankt: 'st', mount: 'mt', fort: 'ft' };

/** A name without its accents, case and punctuation, so that "St. Étienne" meets "Saint-Etienne". */
export function fold(name: string): string {
  return name
    .toLowerCase()
    .normalize('NFD')
    .replace(
      /[^a-z ]/g,
      (mark) => LETTERS[mark] ?? (/[\p{M}\p{Lm}.'’‘`]/u.test(mark) ? '' : /[\p{L}\p{N}]/u.test(mark) ? mark : ' '),
    )
    .replace(/\b(sainte?|sankt|mount|fort)\b/g, (word) => SHORT[word])
    .replace(/ +/g, ' ')
    .trim();
}

/** Words that people add to a folded name or leave out: "New York City", "The Bronx", "Cook County". */
const TRIMMINGS =
  /^(the|greater|(city|state|county|province|region|department|departement|provincia|canton|borough) (of|de|du|di|del)|county|landkreis|powiat) | (city|county|parish|province|region|district|state|prefecture|oblast|voivodeship|governorate|department|municipality|dc)$/g;

export const coreOf = (folded: string): string => folded.replace(TRIMMINGS, '');

/** GeoNames gives a town one name. These are other names of large ones, and the names that it has for them. */
const OTHER_NAMES =
  'nyc=new york city;la=los angeles;sf=san francisco;cologne=koln;koeln=koln;munchen=munich;' +
  'muenchen=munich;nuremberg=nurnberg;hanover=hannover;frankfurt=frankfurt am main;wien=vienna;praha=prague;' +
  'warszawa=warsaw;cracow=krakow;roma=rome;milano=milan;napoli=naples;torino=turin;firenze=florence;venezia=venice;' +
  'genova=genoa;lisboa=lisbon;seville=sevilla;geneva=geneve;bruxelles=brussels;brussel=brussels;antwerp=antwerpen;' +
  'ghent=gent;bruges=brugge;den haag=the hague;kobenhavn=copenhagen;gothenburg=goteborg;athina=athens;' +
  'bucuresti=bucharest;beograd=belgrade;moskva=moscow;kiev=kyiv;bombay=mumbai;calcutta=kolkata;madras=chennai;' +
  'bangalore=bengaluru;peking=beijing;saigon=ho chi minh city;ciudad de mexico=mexico city;la habana=havana';

export const usualName = (folded: string): string | undefined =>
  OTHER_NAMES.split(';')
    .map((pair) => pair.split('='))
    .find(([other]) => other === folded)?.[1];
