"""What a word means, from a language's vocabulary: exact forms, stems, compounds, phrases and slips of one letter."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import TypeAlias

from msgspec import Struct
from rapidfuzz import process
from rapidfuzz.distance import OSA

from knowledge.language import DEFAULT_LOCALE, LOCALES, language_file

_SHORTEST_TYPO, _SHORTEST_PART = 5, 4
_WORD = re.compile(r"[^\W_]+\*?|[^\w\s\-'/.]")


class Entry(Struct, frozen=True):
    tags: frozenset[str]
    lemma: str = ""
    """The same for every form of a word."""
    number: float | None = None


_Phrase: TypeAlias = tuple[tuple[str, ...], Entry]
"""The words after its first, and its meaning."""

UNKNOWN = Entry(frozenset())


@lru_cache(maxsize=8192)
def folded(word: str) -> str:
    """Lower case and without accents, which people often leave out."""
    word = word.lower()
    if word.isascii():
        return word
    return "".join(sign for sign in unicodedata.normalize("NFD", word) if not unicodedata.combining(sign))


def words_of(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(folded(text)))


class Lexicon:
    def __init__(self, locale: str) -> None:
        vocabulary = language_file(locale, "vocabulary")
        self.locale = locale
        self.decimal_comma: bool = vocabulary["decimal_comma"]
        self.head_first: bool = vocabulary.get("head_first", False)
        self._plural: str = vocabulary.get("implied_plural", "")
        self._compounds: bool = vocabulary.get("compounds", False)
        self._exact: dict[str, Entry] = {}
        self._stems: dict[str, Entry] = {}
        self._phrases: dict[str, list[_Phrase]] = {}
        self.symbols = {
            sign: Entry(frozenset(tags.split()), sign) for sign, tags in vocabulary.get("symbols", {}).items()
        }
        self.accented = {
            word: Entry(frozenset(tags.split()), word) for word, tags in vocabulary.get("accented", {}).items()
        }
        for tags, spellings in vocabulary["words"].items():
            for spelling in spellings:
                forms = spelling.split("|")
                for form in forms:
                    self._add(form, Entry(frozenset(tags.split()), forms[0].replace("*", "")))
        for form, number in vocabulary["numbers"].items():
            self._add(form, Entry(frozenset({"number" if number < 1000 else "thousands"}), form, float(number)))
        self._spellable = [word for word in self._exact if len(word) >= _SHORTEST_TYPO]
        self.known = lru_cache(maxsize=4096)(self._known)
        self.guessed = lru_cache(maxsize=4096)(self._guessed)
        self._phrases_for = lru_cache(maxsize=4096)(self._phrases_starting)
        self.phrases_from = lru_cache(maxsize=4096)(self._phrases_from)

    def _add(self, form: str, entry: Entry) -> None:
        first, *rest = words_of(form)
        if rest:
            self._phrases.setdefault(first, []).append((tuple(rest), entry))
            return
        table, key = (self._stems, first[:-1]) if first.endswith("*") else (self._exact, first)
        earlier = table.get(key)
        table[key] = Entry(earlier.tags | entry.tags, earlier.lemma, entry.number) if earlier else entry

    def _stem(self, word: str) -> tuple[Entry, int] | None:
        return next(
            ((self._stems[word[:end]], end) for end in range(len(word), 1, -1) if word[:end] in self._stems), None
        )

    def _known(self, word: str) -> tuple[Entry, ...]:
        """One entry, or one for each part of a compound."""
        if word in self._exact:
            return (self._exact[word],)
        if self._plural and len(word) > 3 and (singular := self._exact.get(word.removesuffix(self._plural))):
            return (singular,)
        stem = self._stem(word[:40])
        if self._compounds and len(word) <= 40:
            for start in range(stem[1] if stem else 3, len(word) - _SHORTEST_PART + 1):
                if (tail := self._stem(word[start:])) and tail[1] >= _SHORTEST_PART:
                    head = (stem[0],) if stem else self._known(word[:start])
                    return (*head, *self._known(word[start:]))
        return (stem[0],) if stem else ()

    def _guessed(self, word: str) -> tuple[Entry, ...]:
        """A typo keeps its first letter, and is one slip from a word (two, in a long word)."""
        if not _SHORTEST_TYPO <= len(word) <= 24:
            return ()
        slips = 1 if len(word) < 9 else 2
        near = process.extract(word, self._spellable, scorer=OSA.distance, score_cutoff=slips, limit=3)
        # In a short word, one changed letter more often makes another word than a typo: scope, radio.
        likely = (
            spelling
            for spelling, _, _ in near
            if spelling[0] == word[0]
            and (len(word) > 6 or len(spelling) != len(word) or sorted(spelling) == sorted(word))
        )
        return next(((self._exact[spelling],) for spelling in likely), ())

    def _phrases_from(self, word: str) -> tuple[_Phrase, ...]:
        starts = [word, *(f"{word[:end]}*" for end in range(2, min(len(word), 40) + 1))]
        return tuple(
            sorted((phrase for start in starts for phrase in self._phrases.get(start, ())), key=lambda p: -len(p[0]))
        )

    def _phrases_starting(self, first: str, second: str) -> tuple[_Phrase, ...]:
        return tuple(phrase for phrase in self.phrases_from(first) if self._fits(phrase[0][0], second))

    def phrase_at(self, words: Sequence[str], index: int) -> tuple[Entry, int] | None:
        """The longest phrase that starts here, and its length in words."""
        for rest, entry in self._phrases_for(words[index], words[index + 1]) if index + 1 < len(words) else ():
            following = words[index + 1 : index + 1 + len(rest)]
            if len(following) == len(rest) and all(map(self._fits, rest, following)):
                return entry, len(rest) + 1
        return None

    def _fits(self, pattern: str, word: str) -> bool:
        return word in (pattern, pattern + self._plural) or (pattern[-1] == "*" and word.startswith(pattern[:-1]))


@cache
def lexicon(locale: str) -> Lexicon:
    return Lexicon(locale)


@cache
def _labels(locale: str) -> Mapping[tuple[str, ...], str]:
    terms = language_file(locale, "quantities")["quantities"]
    return {words_of(entry[0]): name for name, entry in terms.items()}


def labelled(words: tuple[str, ...], locale: str) -> str | None:
    """The quantity that has exactly these words as its label."""
    return _labels(locale).get(words) or _labels(DEFAULT_LOCALE).get(words)


@lru_cache(maxsize=8192)
def languages_of(word: str) -> tuple[str, ...]:
    return tuple(locale for locale in LOCALES if lexicon(locale).known(word) or lexicon(locale).phrases_from(word))
