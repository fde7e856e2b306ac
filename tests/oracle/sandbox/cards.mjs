// The shop's NFT collection, and an item that only claims to be in it.

import { beginCell, contractAddress, toNano } from "@ton/core";
import { NftCollection } from "@ton-community/assets-sdk/dist/nft/NftCollection.js";
import { NftItem } from "@ton-community/assets-sdk/dist/nft/NftItem.js";

const text = (value) => beginCell().storeStringTail(value).endCell();

export class Cards {
  constructor(market, collection, lookalike) {
    Object.assign(this, { market, collection, lookalike });
  }

  /** The member gets item 0, and the shop item 1 and the right to mint. */
  static async open(market) {
    const { chain, bank, shop } = market;
    const content = beginCell()
      .storeRef(beginCell().storeUint(1, 8).storeStringTail("https://cards.invalid/collection.json"))
      .storeRef(text("https://cards.invalid/"))
      .endCell();
    const collection = chain.openContract(NftCollection.createFromConfig({ admin: bank.address, content }));
    await collection.sendDeploy(bank.getSender());
    for (const [index, owner] of [market.wallet("member").contract.address, shop].entries()) {
      await collection.sendMint(bank.getSender(), {
        index: BigInt(index),
        owner,
        individualContent: `${index}.json`,
      });
    }
    await collection.sendChangeAdmin(bank.getSender(), shop);

    // The real item's code, born with data that names the collection. Only its address gives it away.
    const data = beginCell()
      .storeUint(0, 64)
      .storeAddress(collection.address)
      .storeAddress(market.wallet("forger").contract.address)
      .storeRef(text("0.json"))
      .endCell();
    const init = { code: NftItem.nftCode, data };
    const lookalike = contractAddress(0, init);
    await bank.send({ to: lookalike, value: toNano("0.05"), bounce: false, init });
    return new Cards(market, collection, lookalike);
  }

  /** Every item that says it is this owner's, the look-alike included. */
  async heldBy(owner) {
    const { nextItemIndex } = await this.collection.getData();
    const addresses = [this.lookalike];
    for (let index = 0n; index < nextItemIndex; index++)
      addresses.push(await this.collection.getItemAddress(index));
    const held = [];
    for (const address of addresses) {
      if (!(await this.market.isActive(address))) continue;
      const item = await this.market.chain.openContract(NftItem.createFromAddress(address)).getData();
      if (!item.owner?.equals(owner)) continue;
      held.push({
        address,
        index: Number(item.index),
        content: item.individualContent.beginParse().loadStringTail(),
        genuine: !address.equals(this.lookalike),
      });
    }
    return held;
  }
}
