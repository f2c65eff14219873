//! Ends the program with one line when an allocation fails, where Rust and GMP would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;

use super::process::out_of_memory;

/// The system's allocator, for the program to install.
pub struct Allocator;

#[inline]
fn granted<T>(block: *mut T) -> *mut T {
    if block.is_null() { out_of_memory() } else { block }
}

// SAFETY: each call goes to `System` unchanged, and `out_of_memory` does not unwind.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut c_void;
    fn realloc(block: *mut c_void, size: usize) -> *mut c_void;
}

/// Does the same for GMP. It must be called before any other thread starts.
pub(super) fn guard_gmp() {
    extern "C" fn allocate(size: usize) -> *mut c_void {
        granted(malloc(size))
    }
    unsafe extern "C" fn reallocate(block: *mut c_void, _: usize, size: usize) -> *mut c_void {
        granted(unsafe { realloc(block, size) })
    }
    // SAFETY: GMP's own functions are `malloc`, `realloc` and `free` too, so blocks may pass
    // between theirs and ours.
    unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate), Some(reallocate), None) }
}
