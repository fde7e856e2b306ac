//! Tontill is a console program on Windows, so that a shell waits for a subcommand, pipes its output
//! and sees its exit code. From Windows 11 24H2 the manifest stops a console from opening beside the
//! window. On earlier versions this closes it.
#![allow(unsafe_code)]

use windows_sys::Win32::System::Console::{
    FreeConsole, GetConsoleProcessList, STD_ERROR_HANDLE, STD_INPUT_HANDLE, STD_OUTPUT_HANDLE,
    SetStdHandle,
};

/// A console that a shell shares is kept, for any message about the window.
pub fn close_if_unshared() {
    let mut process = 0;
    // SAFETY: the list has room for the one id that is asked for. Nothing holds a standard handle:
    // Rust asks for them at each use, and takes a null one for a closed stream.
    unsafe {
        if GetConsoleProcessList(&mut process, 1) == 1 && FreeConsole() != 0 {
            for stream in [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE] {
                SetStdHandle(stream, std::ptr::null_mut());
            }
        }
    }
}
