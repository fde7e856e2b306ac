//! How each region that Settings offers writes numbers and dates, after Unicode's CLDR.

#[derive(Debug)]
pub(super) struct Conventions {
    pub(super) locale: &'static str,
    pub(super) decimal: char,
    pub(super) group: char,
    /// The fewest whole digits that get separators.
    pub(super) grouped_from: usize,
    pub(super) symbol_first: bool,
    pub(super) date: &'static str,
    pub(super) time: &'static str,
    /// Each is a currency's code and then its symbol. Other currencies are written as their code.
    symbols: &'static str,
}

impl Conventions {
    pub(super) fn symbol<'a>(&self, currency: &'a str) -> &'a str {
        let mut symbols = self.symbols.split(' ');
        symbols
            .find_map(|entry| entry.strip_prefix(currency))
            .unwrap_or(currency)
    }
}

pub(super) const ALL: [&Conventions; 6] = [&EN_US, &EN_GB, &DE_DE, &RU_RU, &ES_ES, &ES_MX];

pub(super) fn nearest(locale: &str) -> &'static Conventions {
    let language = locale.split('-').next().unwrap_or_default();
    let country = locale.rsplit('-').next().unwrap_or_default();
    match (language, country) {
        ("en", "US" | "en") => &EN_US,
        ("es", "MX" | "US" | "419" | "DO" | "GT" | "HN" | "NI" | "PA" | "PE" | "PR" | "SV") => {
            &ES_MX
        }
        ("es", _) => &ES_ES,
        ("ru" | "uk" | "be" | "kk" | "uz" | "pl" | "cs" | "fr" | "fi" | "sv", _) => &RU_RU,
        ("de" | "it" | "pt" | "nl" | "tr" | "id" | "vi" | "ro" | "el" | "da", _) => &DE_DE,
        _ => &EN_GB,
    }
}

const EN_US: Conventions = Conventions {
    locale: "en-US",
    decimal: '.',
    group: ',',
    grouped_from: 4,
    symbol_first: true,
    date: "%m/%d/%Y",
    time: "%-I:%M %p",
    symbols: "AUDA$ BRLR$ CADCA$ CNYCN¥ EUR€ GBP£ HKDHK$ ILS₪ INR₹ JPY¥ \
        KRW₩ MXNMX$ NZDNZ$ PHP₱ TWDNT$ USD$ VND₫ XAFFCFA XCDEC$ XCGCg. \
        XOFF\u{a0}CFA XPFCFPF",
};

const EN_GB: Conventions = Conventions {
    locale: "en-GB",
    decimal: '.',
    group: ',',
    grouped_from: 4,
    symbol_first: true,
    date: "%d/%m/%Y",
    time: "%-H:%M",
    symbols: "AUDA$ BRLR$ CADCA$ CNYCN¥ EUR€ GBP£ HKDHK$ ILS₪ INR₹ JPYJP¥ \
        KRW₩ MXNMX$ NZDNZ$ PHP₱ TWDNT$ USDUS$ VND₫ XAFFCFA XCDEC$ XCGCg. \
        XOFF\u{a0}CFA XPFCFPF",
};

const DE_DE: Conventions = Conventions {
    locale: "de-DE",
    decimal: ',',
    group: '.',
    grouped_from: 4,
    symbol_first: false,
    date: "%d.%m.%Y",
    time: "%-H:%M",
    symbols: "AUDAU$ BRLR$ CADCA$ CNYCN¥ EUR€ GBP£ HKDHK$ ILS₪ INR₹ JPY¥ \
        KRW₩ MXNMX$ NZDNZ$ THB฿ TWDNT$ USD$ VND₫ XAFFCFA XCDEC$ XCGCg. \
        XOFF\u{a0}CFA XPFCFPF",
};

const RU_RU: Conventions = Conventions {
    locale: "ru-RU",
    decimal: ',',
    group: '\u{a0}',
    grouped_from: 4,
    symbol_first: false,
    date: "%d.%m.%Y",
    time: "%-H:%M",
    symbols: "AUDA$ BRLR$ CADCA$ CNYCN¥ EUR€ GBP£ HKDHK$ ILS₪ INR₹ JPY¥ \
        KRW₩ MXNMX$ NZDNZ$ RUB₽ THB฿ TMTТМТ TWDNT$ UAH₴ USD$ VND₫ \
        XAFFCFA XCDEC$ XCGCg XOFF\u{a0}CFA XPFCFPF",
};

const ES_ES: Conventions = Conventions {
    locale: "es-ES",
    decimal: ',',
    group: '.',
    grouped_from: 5,
    symbol_first: false,
    date: "%d/%m/%Y",
    time: "%-H:%M",
    symbols: "EUR€ THB฿ USDUS$ VND₫ XCGCg. XPFCFPF",
};

const ES_MX: Conventions = Conventions {
    locale: "es-MX",
    decimal: '.',
    group: ',',
    grouped_from: 4,
    symbol_first: true,
    date: "%d/%m/%Y",
    time: "%-I:%M %P",
    symbols: "MRUUM MXN$ XCGCg. XPFCFPF",
};
