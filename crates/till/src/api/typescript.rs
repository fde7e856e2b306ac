//! Generates `ui/api.d.ts`.

use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

use crate::view::*;

macro_rules! commands {
    ($($scope:ident { $($name:ident($request:ty) -> $response:ty;)* })*) => {
        fn command_types(types: &mut Types) -> Vec<String> {
            vec![$($(format!(
                "  {}: {{ request: {}; response: {} }};\n",
                stringify!($name),
                types.name::<$request>(),
                types.name::<$response>(),
            ),)*)*]
        }
    };
}

include!("commands.rs");

pub fn declarations() -> String {
    let mut types = Types {
        config: Config::new(),
        declared: BTreeMap::new(),
    };
    let commands = command_types(&mut types).concat();
    types.visit::<Event>();
    // Only the shell's commands use these.
    types.visit::<ExportRequest>();
    types.visit::<Exported>();
    let declared: String = types.declared.into_values().collect();
    format!(
        "// Generated from the Rust commands and events. To update:\n\
         // UPDATE_API=1 cargo test -p tontill-till declarations\n\n\
         {declared}export interface Commands {{\n{commands}}}\n"
    )
}

struct Types {
    config: Config,
    declared: BTreeMap<String, String>,
}

impl Types {
    fn name<T: TS + 'static>(&mut self) -> String {
        self.visit::<T>();
        T::name(&self.config)
    }
}

impl TypeVisitor for Types {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        T::visit_generics(self);
        // Only types with a declaration of their own have a path.
        if T::output_path().is_none() || self.declared.contains_key(&T::ident(&self.config)) {
            return;
        }
        let docs = T::docs().unwrap_or_default();
        let declaration = format!("{docs}export {}\n\n", T::decl(&self.config));
        self.declared
            .insert(T::ident(&self.config), declaration.replace(" \n", "\n"));
        T::visit_dependencies(self);
    }
}
