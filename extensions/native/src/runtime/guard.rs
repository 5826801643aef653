//! The guard that a dispatch passes on its way into a method.
//!
//! Core does not know an object's class, so a dispatch may find a method for another slot, or one
//! that takes other arguments. Such a method would read registers and stack that were not meant
//! for it. So the method table leads to a guard, which compares the method's selector with the
//! caller's, and goes on to the method only if they are the same.
//!
//! The guard knows its caller by the return address. The callers' selectors are in a table that is
//! as long as the code, each at a fixed distance from the return address of its call.
//!
//! Cranelift cannot write a function that leaves the arguments alone and jumps on, so these few
//! instructions are encoded here.

use crate::contract::{GUARD_BYTES, GUARD_METHOD, GUARD_SELECTOR};

/// All addresses are absolute, and less than 2 GiB apart.
pub(super) struct Guard {
    #[cfg_attr(target_arch = "aarch64", expect(dead_code, reason = "its jumps are not relative"))]
    pub(super) address: usize,
    pub(super) selector: u32,
    /// Where a call with that selector goes on.
    pub(super) method: usize,
    /// Where any other call goes on.
    pub(super) no_method: usize,
    /// How far the selector of a call lies after its return address.
    pub(super) distance: u32,
}

impl Guard {
    pub(super) fn encode(&self) -> [u8; GUARD_BYTES] {
        let mut bytes = [0; GUARD_BYTES];
        let mut put =
            |at: i32, part: &[u8]| bytes[at as usize..][..part.len()].copy_from_slice(part);
        put(0, &self.instructions());
        put(GUARD_SELECTOR, &self.selector.to_le_bytes());
        put(GUARD_METHOD, &self.method.to_le_bytes());
        bytes
    }

    /// No calling convention passes an argument in `r11`, or expects it to be kept.
    #[cfg(target_arch = "x86_64")]
    fn instructions(&self) -> Vec<u8> {
        let mut code = Vec::new();
        // mov r11, [rsp]
        code.extend([0x4c, 0x8b, 0x1c, 0x24]);
        // cmp dword [r11 + distance], selector
        code.extend([0x41, 0x81, 0xbb]);
        code.extend(self.distance.to_le_bytes());
        code.extend(self.selector.to_le_bytes());
        // je method; jmp no_method
        for (opcode, target) in [(&[0x0f, 0x84][..], self.method), (&[0xe9], self.no_method)] {
            code.extend(opcode);
            let next_instruction = self.address + code.len() + size_of::<u32>();
            code.extend((target.wrapping_sub(next_instruction) as u32).to_le_bytes());
        }
        code
    }

    /// `x16` and `x17` are set aside for code that stands between a call and its callee.
    #[cfg(target_arch = "aarch64")]
    fn instructions(&self) -> Vec<u8> {
        const NO_METHOD: i32 = 32;
        const DISTANCE: i32 = 40;
        // A load from the guard itself names its source in words from the instruction.
        let from = |source: i32, instruction: i32| ((source / 4 - instruction) as u32) << 5;
        let instructions: [u32; 8] = [
            0x1800_0010 | from(DISTANCE, 0),       // ldr w16, distance
            0xb870_6bd0,                           // ldr w16, [x30, x16]
            0x1800_0011 | from(GUARD_SELECTOR, 2), // ldr w17, selector
            0x6b11_021f,                           // cmp w16, w17
            0x5800_0010 | from(GUARD_METHOD, 4),   // ldr x16, method
            0x5800_0011 | from(NO_METHOD, 5),      // ldr x17, no_method
            0x9a91_0210,                           // csel x16, x16, x17, eq
            0xd61f_0200,                           // br x16
        ];
        let mut code: Vec<u8> = instructions.into_iter().flat_map(u32::to_le_bytes).collect();
        code.extend(self.no_method.to_le_bytes());
        code.extend(self.distance.to_le_bytes());
        code
    }
}
