//! Where a till's backups are kept, what they are called, and which are let go. None of this is
//! in the database, so it is known when the database is damaged.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::{fs, io};

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;
use tontill_core::UnixTime;

use crate::file::{self, Draft, beside};
use crate::{Result, StoreError};

const FOLDER: &str = "-backup-folder";
const ID: &str = "-backup-id";
const STAMP: &str = "%Y-%m-%d_%H%M%SZ";
const KEPT_DAYS: usize = 14;
const KEPT_MONTHS: usize = 12;
const KEPT_UPGRADES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    Daily,
    Upgrade,
    /// Never rotated.
    Manual,
}

impl Occasion {
    fn word(self) -> &'static str {
        match self {
            Self::Daily => "daily",
            Self::Upgrade => "upgrade",
            Self::Manual => "manual",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Shelved {
    pub path: PathBuf,
    pub at: UnixTime,
    pub occasion: Occasion,
    /// The books' name and the id of the till that wrote it.
    owner: String,
}

impl Shelved {
    /// From a name such as `tontill-mainnet-1a2b3c4d.2026-03-01_080000Z.daily.db`.
    pub fn named(path: &Path) -> Option<Self> {
        let parts: Vec<&str> = path.file_name()?.to_str()?.split('.').collect();
        let [owner, time, word, "db"] = parts[..] else {
            return None;
        };
        let time = DateTime::strptime(STAMP, time).ok()?;
        let occasions = [Occasion::Daily, Occasion::Upgrade, Occasion::Manual];
        Some(Self {
            path: path.to_owned(),
            at: Offset::UTC.to_timestamp(time).ok()?.as_second(),
            occasion: occasions.into_iter().find(|each| each.word() == word)?,
            owner: owner.to_owned(),
        })
    }
}

/// The backups of the books at one path.
#[derive(Clone, Debug)]
pub struct Shelf(PathBuf);

impl Shelf {
    pub fn of(books: &Path) -> Self {
        Self(books.to_owned())
    }

    /// In the data folder: used until another is chosen, and whenever that one fails.
    pub fn own_folder(&self) -> PathBuf {
        self.0.with_file_name("backups")
    }

    pub fn chosen_folder(&self) -> Option<PathBuf> {
        self.read_note(FOLDER).map(PathBuf::from)
    }

    pub fn choose_folder(&self, folder: Option<&Path>) -> Result<()> {
        let text = folder.map_or(Some(""), Path::to_str);
        let text = text.ok_or(StoreError::Other("the name is not Unicode".to_owned()))?;
        self.write_note(FOLDER, text)
    }

    /// Newest first, from both folders.
    pub fn list(&self) -> Vec<Shelved> {
        let folders = self.chosen_folder().into_iter().chain([self.own_folder()]);
        let mut all: Vec<Shelved> = folders.flat_map(|folder| self.list_in(&folder)).collect();
        all.sort_by_key(|each| Reverse(each.at));
        all
    }

    /// Newest first. Tills may share a chosen folder, so only our own files count there.
    pub fn list_in(&self, folder: &Path) -> Vec<Shelved> {
        let owner = match self.read_note(ID) {
            _ if folder == self.own_folder() => self.owner(""),
            Some(id) => self.owner(&id),
            None => return Vec::new(),
        };
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut found: Vec<Shelved> = entries
            .filter_map(|entry| Shelved::named(&entry.path()))
            .filter(|each| each.owner.starts_with(&owner))
            .collect();
        found.sort_by_key(|each| Reverse(each.at));
        found
    }

    /// Has `write` make a backup in `folder`, and only then lets older ones go.
    pub fn add(
        &self,
        folder: &Path,
        occasion: Occasion,
        now: UnixTime,
        write: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<PathBuf> {
        // A chosen folder that is missing is a drive that is unplugged, and must not be made.
        if folder == self.own_folder() {
            fs::create_dir_all(folder)?;
        }
        let owner = self.owner(&self.id()?);
        let path = folder.join(format!("{owner}.{}.{}.db", stamp(now), occasion.word()));
        write(&path)?;
        let mut older = self.list_in(folder);
        // Those dated ahead by a wrong clock neither go nor take the place of others.
        older.retain(|each| each.owner == owner && each.occasion == occasion && each.at <= now);
        for spent in spent(&older, occasion) {
            // One that cannot be removed is tried again next time, and the backup stands.
            let _ = fs::remove_file(&spent.path);
        }
        file::sweep_drafts(folder);
        Ok(path)
    }

    /// Like `add`, in the chosen folder or, failing that, in our own.
    pub(crate) fn add_anywhere(
        &self,
        occasion: Occasion,
        write: impl Fn(&Path) -> Result<()>,
    ) -> Result<PathBuf> {
        let add =
            |folder: PathBuf| self.add(&folder, occasion, Timestamp::now().as_second(), &write);
        match self.chosen_folder().map(add) {
            Some(Ok(path)) => Ok(path),
            _ => add(self.own_folder()),
        }
    }

    fn owner(&self, id: &str) -> String {
        let books = self.0.file_stem().unwrap_or_default();
        format!("tontill-{}-{id}", books.display())
    }

    fn id(&self) -> Result<String> {
        let is_sound = |id: &String| id.bytes().all(|byte| byte.is_ascii_hexdigit());
        if let Some(id) = self.read_note(ID).filter(is_sound) {
            return Ok(id);
        }
        let id = format!("{:08x}", RandomState::new().hash_one(&self.0) >> 32);
        self.write_note(ID, &id).map(|()| id)
    }

    fn read_note(&self, ending: &str) -> Option<String> {
        let text = fs::File::open(beside(&self.0, ending)).and_then(io::read_to_string);
        text.ok().filter(|text| !text.is_empty())
    }

    fn write_note(&self, ending: &str, text: &str) -> Result<()> {
        let draft = Draft::beside(&self.0)?;
        fs::write(draft.path(), text)?;
        draft.move_to(&beside(&self.0, ending))
    }
}

/// A time for a file's name, in UTC.
pub(crate) fn stamp(time: UnixTime) -> String {
    let time = Timestamp::from_second(time).unwrap_or_default();
    time.strftime(STAMP).to_string()
}

/// Of backups listed newest first, those that are no longer kept.
fn spent(backups: &[Shelved], occasion: Occasion) -> Vec<&Shelved> {
    let (newest, months) = match occasion {
        Occasion::Daily => (KEPT_DAYS, KEPT_MONTHS),
        Occasion::Upgrade => (KEPT_UPGRADES, 0),
        Occasion::Manual => return Vec::new(),
    };
    let month = |at| {
        let day = Offset::UTC.to_datetime(Timestamp::from_second(at).unwrap_or_default());
        (day.year(), day.month())
    };
    let first_of_month: BTreeMap<_, _> = backups
        .iter()
        .map(|each| (month(each.at), each.at))
        .collect();
    let monthly: Vec<UnixTime> = first_of_month.into_values().rev().take(months).collect();
    let past = backups.iter().skip(newest);
    past.filter(|each| !monthly.contains(&each.at)).collect()
}
