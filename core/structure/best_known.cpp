#include "core/structure/best_known.hpp"

namespace qap {
namespace {

struct Entry {
    std::uint64_t fingerprint;  ///< The sum of the two matrices' hashes.
    Cost cost;
    const char* name;
    bool proved;
};

/// As reported by QAPLIB (Burkard, Karisch and Rendl), Drezner, Hahn and Taillard (2005) and Palubeckis
/// (2000); for tai100a, by Sergienko and others (2024).
constexpr Entry entries[] = {
    {0xfe96928966228e13, 5426670, "bur26a", true},
    {0x0842f64c44441567, 3817852, "bur26b", true},
    {0x9ff73466174b0294, 5426795, "bur26c", true},
    {0xa9a39828f56c89e8, 3821225, "bur26d", true},
    {0x206d35c85d3f7c51, 5386879, "bur26e", true},
    {0x2a19998b3b6103a5, 3782044, "bur26f", true},
    {0xee4dc6f6a8548c9b, 10117172, "bur26g", true},
    {0xf7fa2ab9867613ef, 7098658, "bur26h", true},
    {0xe8d2a36eba5a1b60, 9552, "chr12a", true},
    {0xa24c96f8a90a50c4, 9742, "chr12b", true},
    {0x9803ba26f45f9146, 11156, "chr12c", true},
    {0xdbac548fc0cbe891, 9896, "chr15a", true},
    {0x75ee2f9a4a39c972, 7990, "chr15b", true},
    {0x8f96fbd5e45eff50, 9504, "chr15c", true},
    {0x502d2a0d396b3bce, 11098, "chr18a", true},
    {0x583b103d2e5c3cff, 1534, "chr18b", true},
    {0xbdd3a7390c8ec1e5, 2192, "chr20a", true},
    {0xbf3f0dd58b274abe, 2298, "chr20b", true},
    {0x7ef8a3ce1ecfe989, 14142, "chr20c", true},
    {0x08fbdd0401eff560, 6156, "chr22a", true},
    {0x7a83c8219146ac7a, 6194, "chr22b", true},
    {0x3a12c9660a9b055c, 3796, "chr25a", true},
    {0x79d98068e37800d6, 17212548, "els19", true},
    {0x3245d1dc7b6f5bfa, 64, "esc128", true},
    {0xcf9d67792d7d30f5, 68, "esc16a", true},
    {0xab3e128f843d9978, 292, "esc16b", true},
    {0x943e082784202fc4, 160, "esc16c", true},
    {0xe4f7afda874b6e23, 16, "esc16d", true},
    {0x433ac1fdd303053a, 28, "esc16e", true},
    {0xa8491b2a5172112b, 0, "esc16f", true},
    {0x62d8d41a7162d2e2, 26, "esc16g", true},
    {0x259b6b88fcb4b83f, 996, "esc16h", true},
    {0x779438adb9c4573f, 14, "esc16i", true},
    {0x96e7ce446fdf085e, 8, "esc16j", true},
    {0xe6ee89bb0d060737, 130, "esc32a", true},
    {0x007947a312c80bdc, 168, "esc32b", true},
    {0xdd5780262957dd9b, 642, "esc32c", true},
    {0x924a65da4dc8f580, 200, "esc32d", true},
    {0x12faf13852969022, 2, "esc32e", true},
    {0x5891323b07600680, 6, "esc32g", true},
    {0x205cbd864b20cc9c, 438, "esc32h", true},
    {0xc68b8b2fa6e12e28, 116, "esc64a", true},
    {0xac3c32cf4eac0107, 1652, "had12", true},
    {0x4c368993aa4c312b, 2724, "had14", true},
    {0xe7bc39bc0d5e4492, 3720, "had16", true},
    {0xa994ea24b9c283ab, 5358, "had18", true},
    {0x2a25e5e67012c153, 6922, "had20", true},
    {0xc971c4225fd58b4d, 88900, "kra30a", true},
    {0x616d765d05523e90, 91420, "kra30b", true},
    {0x1ddd0a9ececfc95e, 88700, "kra32", true},
    {0x185b87b432dcddf2, 3683, "lipa20a", true},
    {0xdd5b1b93a745d55d, 27076, "lipa20b", true},
    {0x065f82cc93af5974, 13178, "lipa30a", true},
    {0x5cacaa91abdadf14, 151426, "lipa30b", true},
    {0x2b93138ed3a7d8e7, 31538, "lipa40a", true},
    {0x7c19bed32ccbb539, 476581, "lipa40b", true},
    {0xce983c92474e80fd, 62093, "lipa50a", true},
    {0x542018bb2a2a5ab7, 1210244, "lipa50b", true},
    {0x651f346900bb4745, 107218, "lipa60a", true},
    {0x668f3001ec19a3fd, 2520135, "lipa60b", true},
    {0xa667ad7c683f308a, 169755, "lipa70a", true},
    {0xdeb9ddf17fa7891e, 4603200, "lipa70b", true},
    {0xa7440eff45d98246, 253195, "lipa80a", true},
    {0x8eb932a8a7b96ef9, 7763962, "lipa80b", true},
    {0xe9dd61ff32b1b4a2, 360630, "lipa90a", true},
    {0x1ed2349ab31e6006, 12490441, "lipa90b", true},
    {0x13f818a87107f9ca, 578, "nug12", true},
    {0x61c02b44387418d2, 1014, "nug14", true},
    {0xa27f464c5a9c5d52, 1150, "nug15", true},
    {0x8c8b528db66129ae, 1610, "nug16a", true},
    {0xec373936888a413d, 1240, "nug16b", true},
    {0xc2ae5f7953f3968a, 1732, "nug17", true},
    {0x4fa4e96eda2de731, 1930, "nug18", true},
    {0x6d74ab54c273bf47, 2570, "nug20", true},
    {0x3b9544dc17c957ae, 2438, "nug21", true},
    {0xb7ba4869700a4e1a, 3596, "nug22", true},
    {0xdce94c2c211b8897, 3488, "nug24", true},
    {0x25e4ead0a751e45d, 3744, "nug25", true},
    {0x917fb91b6921e251, 5234, "nug27", true},
    {0xb1d14dd26b0aa51a, 5166, "nug28", true},
    {0xba90d22b59845975, 6124, "nug30", true},
    {0xfcbbb3625fe5fd3a, 235528, "rou12", true},
    {0x167a8d9a4d894deb, 354210, "rou15", true},
    {0x52d93736925e76b0, 725522, "rou20", true},
    {0xfa8de180890ec62a, 31410, "scr12", true},
    {0xb96f1bf2d700dc4d, 51140, "scr15", true},
    {0x683879baa4fd26c2, 110030, "scr20", true},
    {0x0d6ed3fe2c86803d, 152002, "sko100a", false},
    {0x9968703dca644420, 153890, "sko100b", false},
    {0xed60f9af4ed3783d, 147862, "sko100c", false},
    {0x74e0a6b058f8459a, 149576, "sko100d", false},
    {0x39bf1296ca662be5, 149150, "sko100e", false},
    {0x1db8aaa2810cf7ce, 149036, "sko100f", false},
    {0x6184f1e71b12b04f, 15812, "sko42", true},
    {0xf04055ecd32f6304, 23386, "sko49", false},
    {0x0fec6aecd8549fc5, 34458, "sko56", false},
    {0xba6a2f42813e5ee6, 48498, "sko64", false},
    {0x1f90f0c895630515, 66256, "sko72", false},
    {0x4f06a7ee8489b273, 90998, "sko81", false},
    {0xa4eecb0b3bb5c022, 115534, "sko90", false},
    {0x003da1be1806ebfb, 9526, "ste36a", true},
    {0x5519bf28112337ab, 15852, "ste36b", true},
    {0x9a5d1f8769d0342d, 8239110, "ste36c", true},
    {0x4ed0645af597be7d, 21040996, "tai100a", false},
    {0x40511b942f39cd7c, 1185996137, "tai100b", false},
    {0x13ca47be6d2ca42c, 135028, "tai10a", true},
    {0xa1cf3362775151a0, 1183760, "tai10b", true},
    {0x5d2ba73792bc1821, 224416, "tai12a", true},
    {0x86307e5f6f20c343, 39464925, "tai12b", true},
    {0x81cf73227e2a9801, 498896643, "tai150b", false},
    {0x1e6d2f877aabb2fc, 388214, "tai15a", true},
    {0xd5d19b5d16457d92, 51765268, "tai15b", true},
    {0xd3d553b80b71961b, 491812, "tai17a", true},
    {0x1836f36dcf96d42f, 703482, "tai20a", true},
    {0x6de48f9051cd1586, 122455319, "tai20b", true},
    {0xc7bae81fe3344936, 44759294, "tai256c", false},
    {0xace739a2a281c098, 1167256, "tai25a", true},
    {0x3f2e51139f2c4682, 344355646, "tai25b", true},
    {0x93481e15ed09d814, 1818146, "tai30a", true},
    {0xcf1f031939e95aca, 637117113, "tai30b", true},
    {0x03ee86d72529988d, 2422002, "tai35a", false},
    {0x70c869042e0168af, 283315445, "tai35b", true},
    {0xfe29b35a39fdfdf0, 3139370, "tai40a", false},
    {0xbf18c08bfd2ef940, 637250948, "tai40b", true},
    {0x6339fe320b3c918e, 4938796, "tai50a", false},
    {0x1f047a5f4ca1fd4c, 458821517, "tai50b", false},
    {0x01192cff10e6aebd, 7205962, "tai60a", false},
    {0x9483f3e0cde12cfd, 608215054, "tai60b", false},
    {0x30282eeda49f418d, 1855928, "tai64c", true},
    {0x5c725878fc098464, 13499184, "tai80a", false},
    {0x228df0a76e83f5e9, 818415043, "tai80b", false},
    {0xc9165e45ed7bf101, 8133398, "tho150", false},
    {0x47d51205ab513d76, 149936, "tho30", true},
    {0x1b1d171935d3ef3e, 240516, "tho40", false},
    {0x4552690c69165144, 273038, "wil100", false},
    {0xd23e3ee95d4fd596, 48816, "wil50", false},
    {0x7ffc399b8b0e8881, 306, "dre15", true},
    {0xea2691c11d5ac82e, 332, "dre18", true},
    {0x271183db7967c312, 356, "dre21", true},
    {0x8eb98d76044ce5a7, 396, "dre24", true},
    {0xb7d2788b0c6f73fe, 476, "dre28", true},
    {0xe4443074ff3362cd, 508, "dre30", true},
    {0x029a6bda5cf4cf18, 764, "dre42", true},
    {0xbac061bfa30f619c, 1086, "dre56", true},
    {0xc55cf2c73f2cae16, 1452, "dre72", true},
    {0xae57f0d6cf520f99, 1838, "dre90", true},
    {0x3fb12623479607f3, 2264, "dre110", true},
    {0x57ae390e61eda2b9, 2744, "dre132", true},
    {0x24ba5f871a9e6990, 81536, "Inst20", true},
    {0x4b84f17d63e1639c, 271092, "Inst30", true},
    {0x9443a2c00df6090a, 837900, "Inst40", true},
    {0x84c2b39d26587bfc, 1840356, "Inst50", true},
    {0x7027ad4e5cbf6825, 2967464, "Inst60", true},
    {0xef0c809f3d448a7c, 5815290, "Inst70", true},
    {0x1fdf07904c721266, 6597966, "Inst80", true},
    {0xdb9819a26998c248, 15008994, "Inst100", true},
    {0x1d033ca7cbe81894, 58352664, "Inst150", true},
    {0x2faac50022a33179, 75405684, "Inst200", true},
    {0xbc9a6b06cdc7c583, 6412, "tai45e01", false},
    {0xe05b8cdfddebb02b, 5734, "tai45e02", false},
    {0x4866d52c3da4e861, 7438, "tai45e03", false},
    {0x68ba1eea9cee5b04, 14488, "tai75e01", false},
    {0xa999fc31caa5de43, 14444, "tai75e02", false},
    {0x8c6f22d72207fe4f, 14154, "tai75e03", false},
    {0x369a90c921b96617, 35426, "tai125e01", false},
    {0x987f4c22a512e6b4, 36776, "tai125e02", false},
    {0x1bc359764fdd00a2, 30498, "tai125e03", false},
    {0xc87d71f21173dc67, 59732, "tai175e01", false},
    {0x5fd46db8520fd579, 51464, "tai175e02", false},
    {0x912ff25054f5fa76, 54234, "tai175e03", false},
};

std::uint64_t hash(const Matrix& m) {
    std::uint64_t state = 0xcbf29ce484222325;
    for (const Cost cell : m.cells()) {
        state = (state ^ static_cast<std::uint64_t>(cell)) * 0x100000001b3;
        state ^= state >> 32;
    }
    return state;
}

}  // namespace

std::optional<KnownInstance> recognise(const Instance& instance) {
    const std::uint64_t fingerprint = hash(instance.a()) + hash(instance.b());
    for (const Entry& entry : entries) {
        if (entry.fingerprint == fingerprint && !instance.linear() && instance.costDecimals() == 0) {
            return KnownInstance{entry.name, entry.cost, entry.proved};
        }
    }
    return std::nullopt;
}

std::optional<Cost> bestKnownCost(const Instance& instance) {
    const std::optional<KnownInstance> known = recognise(instance);
    return known ? std::optional(known->cost) : std::nullopt;
}

}  // namespace qap
